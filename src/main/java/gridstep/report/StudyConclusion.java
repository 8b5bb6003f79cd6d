package gridstep.report;

import gridstep.grid.Words;
import gridstep.study.Mode;
import gridstep.study.RequestKind;
import gridstep.study.ResultSummary;
import gridstep.study.Saving;
import gridstep.study.StudyScenario;
import gridstep.study.StudySettings;
import gridstep.task.result.Metrics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a study comes to, in words.
 *
 * @param headline the total saving
 * @param basis what that is set against, and the steps that it leaves out
 */
public record StudyConclusion(String headline, String basis, String safety) {

    public static StudyConclusion of(StudySettings settings, List<StudyScenario> scenarios) {
        Saving saving = Saving.of(settings, scenarios);
        return new StudyConclusion(headline(saving), basis(saving), safety(scenarios));
    }

    private static String headline(Saving saving) {
        if (saving.steps() == 0 || saving.notAsked() > 0) {
            return "The total saving is not known";
        }
        if (saving.total() == 0) {
            return saving.withoutDispatch() == 0
                    ? "Switching saves nothing"
                    : "Switching saves nothing in the steps that can be compared";
        }
        double size = Math.abs(saving.total());
        String verb = saving.total() > 0 ? "saves " : "adds ";
        return "Switching " + verb + amount(saving, size) + (saving.losses() ? " of losses" : " of cost")
                + " in all, or " + Worth.share(size, saving.unswitched());
    }

    private static String basis(Saving saving) {
        if (saving.notAsked() > 0) {
            return "An earlier release found these answers, and did not work out the cost of never switching. A new study does.";
        }
        String sums = saving.steps() == 0
                ? ""
                : "Over " + Words.count(saving.steps(), "step", "steps")
                        + ", each counted as one hour, the best topologies "
                        + (saving.losses() ? "lose " : "cost ") + amount(saving, saving.switched()) + ", against "
                        + amount(saving, saving.unswitched()) + " if the first topology were kept throughout. ";
        String unfit = saving.withoutDispatch() == 0
                ? ""
                : "Left out: " + Words.count(saving.withoutDispatch(), "step", "steps")
                        + " in which the first topology was not found to fit the limits.";
        return sums.isEmpty() && unfit.isEmpty() ? "No step has a target." : (sums + unfit).strip();
    }

    private static String amount(Saving saving, double value) {
        if (!saving.losses()) {
            return Figures.of(value);
        }
        return saving.unswitched() < 1 ? Figures.of(1000 * value) + " kWh" : Figures.of(value) + " MWh";
    }

    /** What became of the steps, and how often each way of switching is safe. */
    private static String safety(List<StudyScenario> scenarios) {
        List<StudyScenario> switching =
                scenarios.stream().filter(StudyScenario::switches).toList();
        long lost = scenarios.stream()
                .filter(scenario -> scenario.target().isEmpty())
                .count();
        List<Metrics> obvious = plans(switching, RequestKind.PLAN).stream()
                .flatMap(plan -> Stream.ofNullable(plan.closeThenOpen()))
                .toList();
        return Words.count(scenarios.size(), "step: ", "steps: ") + switching.size() + " with a transition, "
                + (scenarios.size() - switching.size() - lost) + " with no change, " + lost + " with no target."
                + tally(
                        " Closing first and opening afterwards breaks a limit",
                        obvious,
                        metrics -> metrics.violation() > 0)
                + tally(
                        " At the target's dispatch, the planned order is safe throughout",
                        plans(switching, RequestKind.PLAN),
                        ResultSummary.Plan::safeThroughout)
                + tally(
                        " With the generators moving between batches, it is safe throughout",
                        plans(switching, RequestKind.COORDINATED),
                        ResultSummary.Plan::safeThroughout);
    }

    private static List<ResultSummary.Plan> plans(List<StudyScenario> scenarios, RequestKind kind) {
        return scenarios.stream()
                .flatMap(scenario -> scenario.plan(kind.in(Mode.WITHOUT_AGENTS)).stream())
                .toList();
    }

    private static <T> String tally(String claim, List<T> known, Predicate<T> holds) {
        return known.isEmpty()
                ? ""
                : claim + " in " + known.stream().filter(holds).count() + " of " + known.size() + ".";
    }
}
