package gridstep.ui.form;

import static gridstep.ui.form.Entries.ALL;
import static gridstep.ui.form.Entries.MOVES;
import static gridstep.ui.form.Entries.PLANS;
import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.words;

import com.fasterxml.jackson.databind.node.TextNode;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import gridstep.report.FieldLabels;
import gridstep.task.Field;
import gridstep.task.Task;
import gridstep.task.request.Model;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Fields that are folded away under a title, since their defaults work. */
final class Fold extends Details {
    private final List<Entry> entries;
    private final Span count = words("remark", "");

    Fold(String title, List<Entry> entries, Component... content) {
        this.entries = entries;
        setSummary(new Span(new Text(title), count));
        add(box("fields", content));
    }

    static Fold of(String title, Entry... entries) {
        return new Fold(
                title,
                List.of(entries),
                Stream.of(entries).map(Entry::component).toArray(Component[]::new));
    }

    /** Every field that is not set by pointing. */
    static List<Fold> options() {
        return List.of(target(), sequence(), checks(), limits(), dispatch(), weights(), solver());
    }

    List<Entry> entries() {
        return entries;
    }

    /** A mistake unfolds it, and a task that takes none of its fields hides it. */
    void refresh() {
        long set = entries.stream().filter(Entry::isSet).count();
        count.setText(set == 0 ? "" : set + " set");
        setVisible(entries.stream().anyMatch(entry -> entry.component().isVisible()));
        if (entries.stream().anyMatch(Entry::isWrong)) {
            setOpened(true);
        }
    }

    private static Fold target() {
        return of(
                "Choice of target",
                MOVES.number(Field.MAX_CHANGES),
                MOVES.number(Field.MIN_IN_SERVICE),
                MOVES.choice(
                        Field.OBJECTIVE,
                        "What the target makes least.",
                        "",
                        "Suited to the job",
                        "cost",
                        "Least cost",
                        "losses",
                        "Least losses",
                        "overload",
                        "Least overload",
                        "movedMw",
                        "Least redispatch"),
                MOVES.typed(
                        List.of(Field.SPLITTABLE.name()),
                        new TextField(FieldLabels.of(Field.SPLITTABLE)),
                        "Bus numbers, or all. A split counts as one change.",
                        text -> text.strip().equalsIgnoreCase("all") ? TextNode.valueOf("all") : Notation.list(text)),
                Entries.of(Task.EMBEDDED)
                        .choice(
                                Field.INITIAL_LIMITS,
                                "What the start must meet under the new dispatch.",
                                "emergency",
                                "Emergency",
                                "normal",
                                "Normal",
                                "none",
                                "None"));
    }

    private static Fold sequence() {
        return of(
                "Switching rules",
                PLANS.number(Field.EXTRA_ACTIONS),
                PLANS.number(Field.MAX_BATCH_SIZE),
                PLANS.number(Field.MAX_BATCHES),
                PLANS.number(Field.MAX_CLOSING_ANGLE_DEG),
                PLANS.flag(Field.SECURE_PATH),
                PLANS.flag(Field.PEAK_FIRST),
                PLANS.flag(Field.TOLERATE_STANDING));
    }

    private static Fold checks() {
        return of(
                "Model and checks",
                ALL.choice(Field.MODEL, "DistFlow suits a feeder, and DC any other grid.", models()),
                PLANS.choice(
                        Field.PARTIAL_CHECK,
                        "Every order of a batch's breakers, or the paper's shortcut.",
                        "all",
                        "All",
                        "intersection",
                        "Intersection only"),
                PLANS.flag(Field.ENSURE_SAFE),
                ALL.flag(Field.REACTIVE_LIMITS),
                ALL.list(Field.OUTAGES),
                PLANS.flag(Field.VERIFY_AC),
                PLANS.flag(Field.REVIEW));
    }

    private static Fold limits() {
        return of(
                "Limits",
                ALL.number(Field.RATING_SCALE),
                ALL.list(Field.VOLTAGE_RANGE),
                MOVES.number(Field.RATING_MARGIN),
                MOVES.number(Field.VOLTAGE_MARGIN),
                Entries.SEARCHES.number(Field.EMERGENCY_FACTOR),
                Entries.SEARCHES.number(Field.EMERGENCY_VOLTAGE_BAND));
    }

    private static Fold dispatch() {
        return of(
                "Generators",
                PLANS.flag(Field.REDISPATCH_IF_NEEDED),
                PLANS.flag(Field.REDISPATCH),
                ALL.list(Field.DISPATCH_MW),
                PLANS.list(Field.INITIAL_DISPATCH_MW),
                ALL.list(Field.DISPATCH_MVAR),
                PLANS.list(Field.INITIAL_DISPATCH_MVAR),
                ALL.list(Field.VOLTAGE_SETPOINTS),
                PLANS.list(Field.INITIAL_VOLTAGE_SETPOINTS),
                ALL.list(Field.DC_LINES_MW),
                PLANS.list(Field.INITIAL_DC_LINES_MW),
                ALL.list(Field.DC_LINE_VOLTAGES),
                PLANS.list(Field.INITIAL_DC_LINE_VOLTAGES));
    }

    private static Fold weights() {
        String weights = Field.WEIGHTS.name();
        return of(
                "Ranking weights",
                PLANS.weight(
                        "boundedness",
                        "Boundedness",
                        "How much it counts that flows stray outside their first and last values."),
                PLANS.weight("volatility", "Volatility", "How much it counts that flows swing to and fro."),
                PLANS.weight("activePower", "Active power", "The weight of branch MW in those two."),
                PLANS.weight("reactivePower", "Reactive power", "The weight of branch MVAr, outside DC."),
                PLANS.weight("angle", "Angle", "The weight of bus angles."),
                PLANS.weight("voltage", "Voltage", "The weight of bus voltages, outside DC."),
                PLANS.typed(
                        List.of(weights, "durations"),
                        new TextField("Durations"),
                        "How long each topology between batches lasts. The last value repeats.",
                        Notation::list),
                PLANS.typed(
                        List.of(weights, "switchingCost"),
                        new TextArea("Switching costs"),
                        "A line for each branch that does not cost 1, such as 12: 3.",
                        text -> Notation.object(text, Notation::number)));
    }

    private static Fold solver() {
        return of(
                "Method and solver",
                Entries.SEARCHES.number(Field.TIME_LIMIT_SECONDS),
                PLANS.choice(
                        Field.METHOD,
                        "How the order of switching is searched for.",
                        "auto",
                        "Fastest exact method",
                        "algorithm1",
                        "The paper's Algorithm 1",
                        "direct",
                        "The paper's direct program"),
                MOVES.choice(
                        Field.SOLVER,
                        "The best is Gurobi where a licence works, and else HiGHS.",
                        "auto",
                        "Best available",
                        "highs",
                        "HiGHS",
                        "scip",
                        "SCIP",
                        "gurobi",
                        "Gurobi"));
    }

    /** Each choice's value, and then its label. */
    private static String[] models() {
        Stream<String> named = Arrays.stream(Model.values())
                .flatMap(
                        model -> Stream.of(model.toString(), (model == Model.fullAc() ? "Full " : "") + model.title()));
        return Stream.concat(Stream.of("", "Suited to the case"), named).toArray(String[]::new);
    }
}
