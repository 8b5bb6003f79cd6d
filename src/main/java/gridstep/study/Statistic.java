package gridstep.study;

import java.util.List;
import java.util.function.Function;

/** The columns of the paper's Table I, and two of our own: ρ0, and the share of safe plans under coordinated dispatch. */
public enum Statistic {
    R1("r1", "Close-then-open has a violation", StatisticReader::closeThenOpenViolates),
    R1O("r1o", "The best one-by-one order has a violation", StatisticReader::oneByOneViolates),
    R2("r2", "Where close-then-open has a violation, the plan has none", StatisticReader::violationRemoved),
    E1("e1", "The most of that violation that a plan leaves", StatisticReader::violationLeft),
    R3("r3", "Critical: no order of the necessary actions is free of violations", StatisticReader::critical),
    R4("r4", "The plan beats close-then-open in both boundedness and volatility", StatisticReader::shapeImproved),
    R5("r5", "In a critical scenario, embedded finds a target that it can reach", StatisticReader::embeddedIsClean),
    R6("r6", "That target costs less than 2‰ more than the best", StatisticReader::sacrificeIsSmall),
    E2("e2", "The most that such a target costs beyond the best", StatisticReader::sacrifice),
    R7("r7", "Switching one by one needs a dearer target still", StatisticReader::singlesCostMore),
    RHO("ρ", "Partial executions of the plans that break an emergency limit", StatisticReader::unsafePartials),
    RHO0("ρ0", "The same, over the plans in which no violation is counted", StatisticReader::hiddenUnsafePartials),
    SAFE("safe", "With coordinated dispatch, the plan is safe throughout", StatisticReader::safeWhenCoordinated);

    private final String symbol;
    private final String meaning;

    @SuppressWarnings("ImmutableEnumChecker") // Each is a method reference.
    private final Function<StatisticReader, Observation> reading;

    Statistic(String symbol, String meaning, Function<StatisticReader, Observation> reading) {
        this.symbol = symbol;
        this.meaning = meaning;
        this.reading = reading;
    }

    public String symbol() {
        return symbol;
    }

    public String meaning() {
        return meaning;
    }

    /** Whether it is the largest of its observations. The others are shares. */
    public boolean isMaximum() {
        return this == E1 || this == E2;
    }

    /** Its value over those of the scenarios that switch. */
    public Figure over(List<StudyScenario> scenarios, Mode mode) {
        List<Observation> seen = scenarios.stream()
                .filter(StudyScenario::switches)
                .map(scenario -> reading.apply(new StatisticReader(scenario, mode)))
                .toList();
        long cases = seen.stream().mapToLong(Observation::weight).sum();
        double value = isMaximum()
                ? seen.stream().mapToDouble(Observation::value).max().orElse(0)
                : seen.stream().mapToDouble(Observation::value).sum() / cases;
        return new Figure(
                cases == 0 ? null : value,
                cases,
                count(seen, Observation.Kind.UNPROVEN),
                count(seen, Observation.Kind.MISSING));
    }

    private static long count(List<Observation> seen, Observation.Kind kind) {
        return seen.stream().filter(observation -> observation.kind() == kind).count();
    }
}
