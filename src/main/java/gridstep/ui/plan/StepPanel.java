package gridstep.ui.plan;

import static gridstep.ui.widget.Blocks.badge;
import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.bullets;
import static gridstep.ui.widget.Blocks.hint;
import static gridstep.ui.widget.Blocks.quietButton;
import static gridstep.ui.widget.Blocks.section;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import gridstep.grid.Grid;
import gridstep.grid.Words;
import gridstep.report.DeadBuses;
import gridstep.report.Instruction;
import gridstep.report.OperatorJobs;
import gridstep.report.Phrases;
import gridstep.report.PlainWords;
import gridstep.report.PlanSteps;
import gridstep.report.StartingDispatch;
import gridstep.report.Step;
import gridstep.report.StepViolation;
import gridstep.task.Field;
import gridstep.task.mapping.DispatchLists;
import gridstep.task.result.BatchReport;
import gridstep.task.result.Move;
import gridstep.task.result.Outages;
import gridstep.task.result.WayBack;
import gridstep.ui.widget.NetworkView;
import gridstep.ui.widget.Part;
import gridstep.ui.widget.Table;
import gridstep.ui.widget.Tone;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** What happens in one step, and what was found of it. */
final class StepPanel extends Div {
    private static final int MOST_VIOLATIONS = 4;
    private static final int MOST_GENERATORS = 8;

    private final Player player;
    private final NetworkView drawing;
    private final boolean listsActions;
    private final Div state = new Div();

    /** @param listsActions false where the actions are on the page already */
    StepPanel(Grid grid, Player player, NetworkView drawing, boolean listsActions) {
        this.listsActions = listsActions;
        player.onFlow(flow -> {
            state.removeAll();
            flow.ifPresent(drawn -> state.add(new StateSummary(grid, drawn, drawing)));
        });
        this.player = player;
        this.drawing = drawing;
        setClassName("stack");
    }

    void show(PlanSteps planSteps, Step step) {
        removeAll();
        Div title = box("row step-title", new H2(step.title()));
        if (!step.agent().isEmpty()) {
            title.add(badge(Tone.NEUTRAL, "by " + step.agent()));
        }
        add(listsActions ? box("section", title, happening(planSteps, step)) : title);
        DeadBuses.changes(planSteps, player.steps(), step)
                .forEach(sentence -> add(box("quote supply", new Text(sentence))));
        if (!step.violations().isEmpty()) {
            add(violations(step));
        }
        add(state);
        SwitchgearPanel.of(planSteps, step).ifPresent(this::add);
        if (listsActions && isPlansStart(planSteps, step)) {
            add(startingDispatch(planSteps));
        }
        outages(planSteps, step)
                .ifPresent(found ->
                        add(section("N-1", new Paragraph(planSteps.phrases().outages(found)))));
        if (step.batch() != null && step.batch().wayBack() != null) {
            add(wayBack(step.batch().wayBack(), step, planSteps));
        }
    }

    private Component happening(PlanSteps planSteps, Step step) {
        if (step.move() != null) {
            return move(planSteps.grid(), step.move());
        }
        if (!step.switches()) {
            return hint(step.number() == 0 ? startHint(planSteps, step) : "The generators go to their next setpoints.");
        }
        Div actions = box("actions");
        step.close().forEach(row -> actions.add(action(planSteps.phrases(), step, true, row)));
        step.open().forEach(row -> actions.add(action(planSteps.phrases(), step, false, row)));
        if (step.batch() != null && actions.getComponentCount() > 1) {
            actions.add(hint("Commanded together, these may operate in any order, so emergency limits apply meanwhile."
                    + peak(step.batch())));
        }
        return actions;
    }

    private static String peak(BatchReport batch) {
        return batch.peakLoadingPercent() == 0
                ? ""
                : " Loading peaks at " + Phrases.percent(batch.peakLoadingPercent()) + ".";
    }

    private static String startHint(PlanSteps planSteps, Step step) {
        if (planSteps.result().target().isEmpty()) {
            return "Hover over a bus or branch for its figures.";
        }
        if (planSteps.steps().size() == 1) {
            return "Nothing is switched: the target is the topology of the start.";
        }
        boolean atTarget = DispatchLists.of(planSteps.result().target().get())
                .givenIn(step.moment().flow())
                .equals(step.moment().flow());
        return "Before any switching"
                + (atTarget && !planSteps.request().find(Field.OBJECTIVE).equals(Optional.of(OperatorJobs.OVERLOAD))
                        ? ", with the generators at the target's dispatch"
                        : " or generator move")
                + ". The arrow keys step through what follows.";
    }

    private Component action(Phrases phrases, Step step, boolean closes, int row) {
        List<String> remarks = new ArrayList<>(List.of(phrases.ends(row)));
        Stream.ofNullable(step.batch())
                .flatMap(batch -> batch.closings().stream())
                .filter(closing -> closing.branch() == row)
                .forEach(closing -> remarks.add(Phrases.closing(closing)));
        remarks.removeIf(String::isEmpty);
        NativeButton action = new NativeButton();
        action.setClassName("item action");
        action.add(
                words("verb", phrases.verb(row, closes)),
                words("name", phrases.equipment(row)),
                words("remark", String.join(" · ", remarks)));
        action.addClickListener(click -> drawing.choose(Part.branch(row - 1)));
        return action;
    }

    private static Component move(Grid grid, Move move) {
        Function<List<Instruction>, Component> table = rows -> new Table<Instruction>("Generator moves")
                .text("Generator", change -> Words.capitalised(grid.generatorName(change.generator() - 1)))
                .number("From", change -> change.unit().of(change.from()))
                .number("To", change -> change.unit().of(change.to()))
                .rows(rows);
        List<Instruction> changes = Instruction.largestFirst(move);
        Div view = new Div(hint(Words.capitalised(Phrases.move(move)) + "."));
        if (!changes.isEmpty()) {
            view.add(folded(changes, MOST_GENERATORS, table));
        }
        return view;
    }

    private static Component startingDispatch(PlanSteps planSteps) {
        List<String> lines = new StartingDispatch(planSteps.grid(), planSteps.result())
                .lines().stream().map(Words::capitalised).toList();
        return section("Dispatch at the start", folded(lines, MOST_GENERATORS, shown -> bullets(shown)));
    }

    /** An alternative need not start under the plan's dispatch. */
    private static boolean isPlansStart(PlanSteps planSteps, Step step) {
        return planSteps.result().transition().isPresent()
                && step.moment().equals(planSteps.steps().get(0).moment());
    }

    private Component violations(Step step) {
        // One limit may be found broken in two models, or at two moments of the step.
        long limits = step.violations().stream()
                .map(StepViolation::subject)
                .distinct()
                .count();
        return section(
                Words.count(limits, "limit broken", "limits broken"),
                folded(
                        step.violations(),
                        MOST_VIOLATIONS,
                        found -> box(
                                "actions",
                                found.stream().map(one -> violation(step, one)).toArray(Component[]::new))));
    }

    private Component violation(Step step, StepViolation violation) {
        NativeButton item = new NativeButton();
        item.addClassNames("item", "violation", violation.standing() ? "standing" : "caused");
        item.add(
                words("name", PlainWords.of(violation.text())),
                words("remark", violation.remark()),
                words("cue", "Draw it"));
        item.addClickListener(click -> player.inspect(step, violation));
        return item;
    }

    /** The first few items, and a button that shows them all. */
    private static <T> Component folded(List<T> items, int most, Function<List<T>, Component> view) {
        Div box = new Div(view.apply(items.subList(0, Math.min(most, items.size()))));
        if (items.size() > most) {
            box.add(quietButton("Show all " + items.size(), () -> {
                box.removeAll();
                box.add(view.apply(items));
            }));
        }
        return box;
    }

    private static Optional<Outages> outages(PlanSteps planSteps, Step step) {
        if (step.batch() != null) {
            return Optional.ofNullable(step.batch().outages());
        }
        return planSteps
                .result()
                .transition()
                .filter(plan -> isPlansStart(planSteps, step))
                .map(plan -> plan.start().outages());
    }

    private static Component wayBack(WayBack wayBack, Step from, PlanSteps planSteps) {
        return section(
                "Way back",
                wayBack.canStay()
                        ? badge(Tone.GOOD, "The grid can stay here")
                        : badge(Tone.BAD, "The grid cannot stay here"),
                bullets(wayBack.routes().stream()
                        .map(route -> planSteps.phrases().route(route, from, planSteps.steps()))
                        .toList()));
    }
}
