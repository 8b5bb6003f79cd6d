package gridstep.grid;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Finds equipment by what the case calls it: its identifier or, failing that, a name that only it has. The answer is the
 * number that users know it by, which is a row counted from 1 or a bus's number.
 */
public final class Identifiers {
    private static final int SHARED = Integer.MIN_VALUE;

    private final Map<Kind, Map<String, Integer>> ids = new EnumMap<>(Kind.class);
    private final Map<Kind, Map<String, Integer>> names = new EnumMap<>(Kind.class);

    public enum Kind {
        BUS,
        BRANCH,
        GENERATOR
    }

    public Identifiers(Grid grid) {
        grid.buses().forEach(bus -> add(Kind.BUS, bus.label(), bus.number()));
        for (int index = 0; index < grid.branches().size(); index++) {
            add(Kind.BRANCH, grid.branch(index).label(), index + 1);
        }
        for (int index = 0; index < grid.generatorRows(); index++) {
            add(Kind.GENERATOR, grid.generator(index).label(), index + 1);
        }
        grid.switchgear().levels().forEach(level -> addSwitchgear(level, grid));
    }

    public Optional<Integer> find(Kind kind, String text) {
        return lookUp(ids, kind, text).or(() -> lookUp(names, kind, text)).filter(number -> number != SHARED);
    }

    /** @throws InputException if nothing of the kind, or more than one, is called so */
    public int require(Kind kind, String text) {
        String noun = kind.name().toLowerCase(Locale.ROOT);
        String quoted = "\"" + text.substring(0, Math.min(text.length(), 80)) + "\"";
        return find(kind, text)
                .orElseThrow(() -> new InputException(
                        lookUp(names, kind, text).isPresent()
                                ? "more than one " + noun + " has the name " + quoted + ". Give its identifier."
                                : "the case has no " + noun + " with the identifier " + quoted + "."
                                        + (text.matches("\\d+") ? " Write a number without quotes." : "")));
    }

    /** A breaker in a branch's bay stands for the branch, and a busbar section for its bus. */
    private void addSwitchgear(Switchgear.Level level, Grid grid) {
        for (Switchgear.Feeder feeder : level.feeders()) {
            if (feeder.equipment() instanceof Switchgear.BranchTerminal end) {
                feeder.bay().stream()
                        .map(level.devices()::get)
                        .filter(Switchgear.Device::breaker)
                        .forEach(breaker ->
                                add(Kind.BRANCH, new Label(breaker.label().id(), ""), end.branch() + 1));
            }
        }
        for (Switchgear.Busbar busbar : level.busbars()) {
            int bus = level.buses().get(busbar.node());
            if (bus != Switchgear.NO_ROW) {
                add(Kind.BUS, new Label(busbar.label().id(), ""), grid.bus(bus).number());
            }
        }
    }

    private void add(Kind kind, Label label, int number) {
        if (!label.id().isBlank()) {
            ids.computeIfAbsent(kind, none -> new HashMap<>())
                    .putIfAbsent(label.id().strip(), number);
        }
        if (!label.name().isBlank()) {
            names.computeIfAbsent(kind, none -> new HashMap<>())
                    .merge(label.name().strip(), number, (one, other) -> SHARED);
        }
    }

    private static Optional<Integer> lookUp(Map<Kind, Map<String, Integer>> table, Kind kind, String text) {
        return Optional.ofNullable(table.getOrDefault(kind, Map.of()).get(text.strip()));
    }
}
