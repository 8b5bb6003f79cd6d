package gridstep.report;

import gridstep.grid.Words;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A plan's steps for a terminal, a line or two each, numbered as on the sheet. */
final class TextSteps {
    /** A larger batch goes by its rows alone. */
    private static final int MOST_NAMED = 3;

    private final PlanSteps planSteps;
    private final Phrases phrases;
    private final TextPage page;

    TextSteps(PlanSteps planSteps, TextPage page) {
        this.planSteps = planSteps;
        this.page = page;
        phrases = planSteps.phrases();
    }

    void write() {
        List<Step> steps = planSteps.steps();
        page.heading(steps.size() == 1 ? "Steps: none" : "Steps");
        for (Step step : steps.subList(1, steps.size())) {
            page.line(1, step.number() + ". " + (step.switches() ? batch(step) : move(step)));
            step.open().stream()
                    .filter(row -> !phrases.transfers(row).isEmpty())
                    .forEach(row -> page.line(
                            2,
                            "First put " + Words.list(phrases.transfers(row)) + " on the second busbar of "
                                    + phrases.equipment(row) + "."));
            DeadBuses.changes(planSteps, steps, step).forEach(sentence -> page.line(2, sentence));
            step.violations().stream()
                    .filter(violation -> !violation.standing())
                    .limit(1)
                    .forEach(violation -> page.line(2, "! " + violation.sentences()));
        }
    }

    private String batch(Step step) {
        String actions = step.close().size() + step.open().size() > MOST_NAMED
                ? phrases.actions(step.close(), step.open())
                : Stream.concat(step.close().stream(), step.open().stream())
                        .map(row -> phrases.verb(row, step.close().contains(row))
                                        .toLowerCase(Locale.ROOT) + " " + phrases.equipment(row))
                        .collect(Collectors.joining(", "));
        return step.title() + (step.agent().isEmpty() ? "" : ", by " + step.agent()) + ": " + actions;
    }

    private static String move(Step step) {
        return step.title() + (step.move() == null ? "" : ": " + Phrases.move(step.move()));
    }
}
