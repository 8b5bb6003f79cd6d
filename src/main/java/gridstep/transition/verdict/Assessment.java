package gridstep.transition.verdict;

import java.util.List;

/**
 * All that was found of a plan, worst first, and the checks that did not finish. Its verdict is a function of these two
 * lists alone, so no option of the ranking bears on it.
 */
public record Assessment(List<Finding> findings, List<Unfinished> unfinished) {
    /** From best to worst. */
    public enum Level {
        SAFE,
        SAFE_WITH_NOTICES,
        UNSAFE
    }

    public Assessment {
        findings = findings.stream().sorted(Finding.WORST_FIRST).toList();
        unfinished = unfinished.stream().distinct().toList();
    }

    public Level level() {
        if (!unsafe().isEmpty()
                || unfinished.stream().anyMatch(gap -> gap.check().isEssential())) {
            return Level.UNSAFE;
        }
        return findings.isEmpty() && unfinished.isEmpty() ? Level.SAFE : Level.SAFE_WITH_NOTICES;
    }

    /** The findings that make the plan unsafe. */
    public List<Finding> unsafe() {
        return findings.stream()
                .filter(finding -> finding.severity() == Finding.Severity.UNSAFE)
                .toList();
    }
}
