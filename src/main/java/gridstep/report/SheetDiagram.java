package gridstep.report;

import static gridstep.report.Markup.all;
import static gridstep.report.Markup.tag;

import gridstep.grid.Coordinates;
import gridstep.grid.Coordinates.Position;
import gridstep.grid.Grid;
import gridstep.task.result.Target;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sheet's small diagram: the grid in grey, with the branches that operate in black and numbered. */
final class SheetDiagram {
    private static final double WIDTH = 300;
    private static final double HEIGHT = 230;
    private static final double MARGIN = 16;
    private static final double LINE_HEIGHT = 11;
    private static final int MOST_NUMBERED_BUSES = 40;

    private final Grid grid;
    private final Target target;
    private final List<Integer> operated;
    private final Map<Integer, Position> places = new TreeMap<>();
    private final List<Position> labels = new ArrayList<>();

    SheetDiagram(PlanSteps planSteps, Coordinates coordinates) {
        grid = planSteps.grid();
        target = planSteps.result().target().orElseThrow();
        operated = planSteps.steps().stream()
                .flatMap(step -> Stream.concat(step.close().stream(), step.open().stream()))
                .distinct()
                .toList();
        Map<Integer, Position> given = Placement.toScreen(planSteps.placed(coordinates));
        DoubleSummaryStatistics xs =
                given.values().stream().mapToDouble(Position::x).summaryStatistics();
        DoubleSummaryStatistics ys =
                given.values().stream().mapToDouble(Position::y).summaryStatistics();
        double size = Math.max(
                (xs.getMax() - xs.getMin()) / (WIDTH - 2 * MARGIN),
                (ys.getMax() - ys.getMin()) / (HEIGHT - 2 * MARGIN));
        for (int bus = 0; size > 0 && bus < grid.buses().size(); bus++) {
            Position at = given.get(grid.bus(bus).number());
            if (at != null) {
                places.put(
                        bus,
                        new Position(
                                WIDTH / 2 + (at.x() - (xs.getMin() + xs.getMax()) / 2) / size,
                                HEIGHT / 2 + (at.y() - (ys.getMin() + ys.getMax()) / 2) / size));
            }
        }
    }

    Markup figure() {
        Set<Integer> open = new HashSet<>(target.targetOpen());
        return tag(
                "figure",
                tag(
                        String.format(
                                Locale.ROOT,
                                "svg viewBox='0 0 %.0f %.0f' role=img aria-label='The branches that operate'",
                                WIDTH,
                                HEIGHT),
                        path(
                                "grid",
                                IntStream.rangeClosed(1, grid.branches().size())
                                        .boxed()
                                        .filter(row -> !open.contains(row) && !operated.contains(row))),
                        path("closes", operated.stream().filter(row -> !open.contains(row))),
                        path("opens", operated.stream().filter(open::contains)),
                        all(places.keySet().stream()
                                .filter(any -> places.size() <= MOST_NUMBERED_BUSES)
                                .map(this::bus)),
                        all(operated.stream().flatMap(row -> ends(row).stream().map(ends -> label(row, ends))))),
                tag("figcaption", "Branches that operate: solid if they end closed, dashed if open."));
    }

    private Markup path(String look, Stream<Integer> rows) {
        return tag("path class=" + look + " d='"
                + rows.flatMap(row -> ends(row).stream())
                        .map(ends -> String.format(
                                Locale.ROOT,
                                "M%.1f %.1fL%.1f %.1f",
                                ends.get(0).x(),
                                ends.get(0).y(),
                                ends.get(1).x(),
                                ends.get(1).y()))
                        .collect(Collectors.joining())
                + "'");
    }

    private Markup bus(int index) {
        Position at = Objects.requireNonNull(places.get(index));
        return all(Stream.of(
                tag(String.format(Locale.ROOT, "circle cx='%.1f' cy='%.1f' r='5.5'", at.x(), at.y())),
                tag(
                        String.format(Locale.ROOT, "text class=bus x='%.1f' y='%.1f'", at.x(), at.y() + 2.2),
                        grid.bus(index).number())));
    }

    /** A ring marks even a branch that is too short to see. Its number goes on the first line that is free. */
    private Markup label(int row, List<Position> ends) {
        Position middle = new Position(
                (ends.get(0).x() + ends.get(1).x()) / 2,
                (ends.get(0).y() + ends.get(1).y()) / 2);
        Position at = Stream.iterate(
                        new Position(middle.x() + 5, middle.y() - 3),
                        last -> new Position(last.x(), last.y() + LINE_HEIGHT))
                .filter(next -> labels.stream()
                        .noneMatch(other -> Math.abs(other.x() - next.x()) < 2.5 * LINE_HEIGHT
                                && Math.abs(other.y() - next.y()) < 0.99 * LINE_HEIGHT))
                .findFirst()
                .orElseThrow();
        labels.add(at);
        return all(Stream.of(
                tag(String.format(
                        Locale.ROOT, "circle class=mark cx='%.1f' cy='%.1f' r='2.5'", middle.x(), middle.y())),
                tag(String.format(Locale.ROOT, "text x='%.1f' y='%.1f'", at.x(), at.y()), "#" + row)));
    }

    private Optional<List<Position>> ends(int row) {
        Position from = places.get(grid.branch(row - 1).from());
        Position to = places.get(grid.branch(row - 1).to());
        return from == null || to == null ? Optional.empty() : Optional.of(List.of(from, to));
    }
}
