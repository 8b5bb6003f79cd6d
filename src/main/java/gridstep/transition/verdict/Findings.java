package gridstep.transition.verdict;

import gridstep.transition.verdict.Finding.Kind;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers the findings of a plan's checks. An output that is past its limits at many moments is kept once, at its worst. */
final class Findings {
    private static final Set<Kind> OUTPUTS =
            EnumSet.of(Kind.GENERATOR_MW, Kind.GENERATOR_MVAR, Kind.BUS_MW, Kind.BUS_MVAR);

    private final Map<Object, Finding> findings = new LinkedHashMap<>();
    private final List<Unfinished> unfinished = new ArrayList<>();

    private record Output(Kind kind, int element) {}

    void add(Finding finding) {
        Finding.Fact fact = finding.fact();
        Object key = OUTPUTS.contains(fact.kind()) ? new Output(fact.kind(), fact.element()) : finding;
        findings.merge(
                key,
                finding,
                (first, second) -> second.fact().overshoot() > first.fact().overshoot() ? second : first);
    }

    void add(Unfinished check) {
        unfinished.add(check);
    }

    Assessment assessment() {
        return new Assessment(List.copyOf(findings.values()), unfinished);
    }
}
