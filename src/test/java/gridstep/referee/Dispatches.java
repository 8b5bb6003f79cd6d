package gridstep.referee;

import gridstep.referee.Grid.Generator;
import gridstep.referee.Grid.Range;
import gridstep.referee.Polygon.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Finds dispatches that hold topologies inside limits. Only a grid's last two generators are free, so in DC those
 * dispatches form a polygon, and the cheapest is among those found. Outside DC they are samples.
 */
final class Dispatches {
    private static final int SAMPLES = 12;
    private static final double ROUNDING = 1e-8;

    private final Question question;
    private final Grid grid;
    private final Model model;
    private final List<Dispatch> samples = new ArrayList<>();
    /** No free output, then 1 MW from the one free generator, then from the other. */
    private final List<Dispatch> probes;

    record Demand(int open, Limits limits) {
        /** That a batch has no violation, during it or after it. */
        static List<Demand> ofBatch(Question question, int before, int batch) {
            return Stream.concat(
                            Stream.of(new Demand(before ^ batch, question.normal)),
                            Ranking.checked(question, before, batch)
                                    .mapToObj(open -> new Demand(open, question.emergency)))
                    .toList();
        }
    }

    /** @param known dispatches to try, and to sample near */
    Dispatches(Question question, List<Dispatch> known) {
        this.question = question;
        grid = question.grid;
        model = question.plainModel();
        probes = Stream.of(new Point(0, 0), new Point(1, 0), new Point(0, 1))
                .map(this::at)
                .toList();
        samples.addAll(known);
        Random random = new Random(0);
        for (int count = 0; model != Model.DC && count < SAMPLES; count++) {
            samples.add(known.get(0).toward(sample(random), Math.pow(0.2, count % 3)));
        }
    }

    /**
     * The dispatches that meet every demand, and keep the generators inside their limits on the first one's topology.
     * A feeder has only the dispatch that it is given.
     */
    Stream<Dispatch> meeting(List<Demand> demands) {
        if (!demands.stream().allMatch(demand -> question.isConnected(demand.open))) {
            return Stream.empty();
        }
        Stream<Dispatch> tried = question.minimisesLosses()
                ? Stream.of(question.givenDispatch())
                : Stream.concat(
                        samples.stream(),
                        model == Model.DC
                                ? fromPolygon(demands, (whole, outputs) -> Stream.of(whole))
                                : Stream.empty());
        return tried.filter(dispatch -> meets(dispatch, demands, ROUNDING));
    }

    /** In DC, those among which Σ |P − P₀| is least: the corners of each piece of the polygon on which it is linear. */
    Stream<Dispatch> around(Dispatch centre, List<Demand> demands) {
        if (model != Model.DC || !demands.stream().allMatch(demand -> question.isConnected(demand.open))) {
            return Stream.empty();
        }
        return fromPolygon(
                        demands,
                        (whole, outputs) -> Grid.subsets(Grid.mask(grid.online()))
                                .mapToObj(rising -> {
                                    Polygon piece = whole;
                                    for (int unit : grid.online().toArray()) {
                                        double sign = Grid.has(rising, unit) ? -1 : 1;
                                        piece = piece.where(point -> sign
                                                * (affine(outputs, unit, point)
                                                        - centre.mw().get(unit)));
                                    }
                                    return piece;
                                }))
                .filter(dispatch -> meets(dispatch, demands, ROUNDING));
    }

    /** @param tolerance per unit */
    boolean meets(Dispatch dispatch, List<Demand> demands, double tolerance) {
        Optional<State> first = question.solve(model, dispatch, demands.get(0).open);
        return first.isPresent()
                && (question.minimisesLosses() || holdsOutputs(first.get(), dispatch, Grid.BASE_MVA * tolerance))
                && demands.stream()
                        .allMatch(demand -> question.solve(model, dispatch, demand.open)
                                .filter(state ->
                                        demand.limits.breach(state, tolerance).isEmpty())
                                .isPresent());
    }

    /** The objective of {@code top}. */
    double cost(Dispatch dispatch, int open) {
        State state = question.solve(model, dispatch, open).orElseThrow();
        return question.minimisesLosses()
                ? state.lossesMw()
                : price(state.balanced(dispatch).mw()::get);
    }

    private double price(ToDoubleFunction<Integer> mw) {
        return grid.online()
                .mapToDouble(unit -> {
                    Generator generator = grid.generators().get(unit);
                    return mw.applyAsDouble(unit)
                            * (generator.price() + generator.curvature() * mw.applyAsDouble(unit));
                })
                .sum();
    }

    private boolean holdsOutputs(State state, Dispatch dispatch, double toleranceMw) {
        return state.balanced(dispatch).isInsideLimits(grid, toleranceMw)
                && grid.online()
                        .map(unit -> grid.generators().get(unit).bus())
                        .allMatch(bus -> state.holdsReactiveLimits(bus, toleranceMw));
    }

    private Stream<Dispatch> fromPolygon(
            List<Demand> demands, BiFunction<Polygon, List<double[]>, Stream<Polygon>> pieces) {
        int units = grid.generators().size();
        List<double[]> outputs = probes.stream()
                .map(probe -> state(probe, demands.get(0).open).balanced(probe).mw().stream()
                        .mapToDouble(mw -> mw)
                        .toArray())
                .toList();
        Polygon polygon = Polygon.box(range(units - 2), range(units - 1));
        polygon = cut(polygon, outputs.stream().map(this::slackOvershoots).toList());
        for (Demand demand : demands) {
            polygon = cut(
                    polygon,
                    probes.stream()
                            .map(probe -> demand.limits.overshoots(state(probe, demand.open)))
                            .toList());
        }
        return pieces.apply(polygon, outputs)
                .flatMap(piece -> piece.candidates(point -> price(unit -> affine(outputs, unit, point))).stream())
                .filter(point -> range(units - 2).holds(point.x(), ROUNDING)
                        && range(units - 1).holds(point.y(), ROUNDING))
                .distinct()
                .map(this::at);
    }

    private double[] slackOvershoots(double[] mw) {
        return grid.online()
                .filter(grid::isSlack)
                .boxed()
                .flatMapToDouble(unit -> DoubleStream.of(
                        range(unit).min() - mw[unit], mw[unit] - range(unit).max()))
                .toArray();
    }

    private static Polygon cut(Polygon whole, List<double[]> overshoots) {
        Polygon polygon = whole;
        for (int index = 0; index < overshoots.get(0).length; index++) {
            int limit = index;
            if (Double.isFinite(overshoots.get(0)[limit])) {
                polygon = polygon.where(point -> affine(overshoots, limit, point));
            }
        }
        return polygon;
    }

    /** A quantity at a point, from its values under the three probes. */
    private static double affine(List<double[]> probed, int index, Point point) {
        double origin = probed.get(0)[index];
        return origin + point.x() * (probed.get(1)[index] - origin) + point.y() * (probed.get(2)[index] - origin);
    }

    private State state(Dispatch dispatch, int open) {
        return question.solve(model, dispatch, open).orElseThrow();
    }

    private Range range(int unit) {
        Generator generator = grid.generators().get(unit);
        return generator.on() ? generator.active() : new Range(0, 0);
    }

    private Dispatch at(Point point) {
        Double[] mw = new Double[grid.generators().size()];
        Arrays.fill(mw, 0.0);
        mw[mw.length - 2] = point.x();
        mw[mw.length - 1] = point.y();
        return grid.dispatch().withMw(List.of(mw));
    }

    private Dispatch sample(Random random) {
        List<Generator> units = grid.generators();
        return new Dispatch(
                units.stream()
                        .map(unit -> unit.active().at(random.nextDouble()))
                        .toList(),
                units.stream()
                        .map(unit -> unit.reactive().at(random.nextDouble()))
                        .toList(),
                units.stream().map(unit -> random.nextDouble(1.01, 1.04)).toList());
    }
}
