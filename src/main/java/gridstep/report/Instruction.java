package gridstep.report;

import gridstep.grid.Words;
import gridstep.task.result.Move;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One value that a move changes on one generator.
 *
 * @param generator as in a {@link Move.Change}
 */
public record Instruction(int generator, Unit unit, double from, double to) {

    /** What is changed. */
    public enum Unit {
        MW("MW"),
        VOLTAGE("pu"),
        MVAR("MVAr");

        private final String symbol;

        Unit(String symbol) {
            this.symbol = symbol;
        }

        /** "1.0425 pu". */
        public String of(double value) {
            return digits(value) + " " + symbol;
        }

        String digits(double value) {
            // An interior point method leaves an idle generator a few millionths above 0.
            double rounded = Math.rint(value * 1e4) / 1e4;
            return this == VOLTAGE ? Words.perUnit(rounded) : Words.number(rounded);
        }
    }

    String fromTo() {
        return unit.of(from) + " → " + unit.of(to);
    }

    /** The MW, then the voltage setpoints, then the MVAr; each in the generators' order. */
    public static List<Instruction> of(Move move) {
        Stream<Instruction> mw = move.generators().stream()
                .map(change -> new Instruction(change.generator(), Unit.MW, change.fromMw(), change.toMw()));
        return Stream.concat(mw, Stream.concat(of(Unit.VOLTAGE, move.setpoints()), of(Unit.MVAR, move.mvar())))
                .toList();
    }

    /** For a list that may be cut short: the largest of each unit first. */
    public static List<Instruction> largestFirst(Move move) {
        return of(move).stream()
                .sorted(Comparator.comparing(Instruction::unit)
                        .thenComparingDouble(each -> -Math.abs(each.to() - each.from())))
                .toList();
    }

    private static Stream<Instruction> of(Unit unit, @Nullable List<Move.Setting> settings) {
        return Stream.ofNullable(settings)
                .flatMap(List::stream)
                .map(setting -> new Instruction(setting.generator(), unit, setting.from(), setting.to()));
    }
}
