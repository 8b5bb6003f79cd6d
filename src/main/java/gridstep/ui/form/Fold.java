package gridstep.ui.form;

import static gridstep.ui.form.Entries.ALL;
import static gridstep.ui.form.Entries.MOVES;
import static gridstep.ui.form.Entries.PLANS;
import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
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

    private static Fold of(String title, Entry... entries) {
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
                MOVES.number(Field.MAX_CHANGES, "Most changes"),
                MOVES.number(Field.MIN_IN_SERVICE, "Fewest branches in service"),
                MOVES.choice(
                        Field.OBJECTIVE,
                        "Objective",
                        "",
                        "Suited to the case",
                        "cost",
                        "Least cost",
                        "losses",
                        "Least losses",
                        "overload",
                        "Least overload",
                        "movedMw",
                        "Least redispatch"),
                MOVES.list(Field.MUST_OPEN, "Branches that end open"),
                MOVES.list(Field.MUST_CLOSE, "Branches that end closed"),
                MOVES.list(Field.ISOLATE_BUSES, "Buses that end dead"),
                ALL.flag(Field.RESTORE, "Restore dead buses"),
                MOVES.flag(Field.SECURE_TARGET, "N-1 secure target"),
                Entries.of(Task.EMBEDDED)
                        .choice(
                                Field.INITIAL_LIMITS,
                                "Limits on the start",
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
                PLANS.number(Field.EXTRA_ACTIONS, "Extra actions"),
                PLANS.number(Field.MAX_BATCH_SIZE, "Largest batch"),
                PLANS.number(Field.MAX_BATCHES, "Most batches"),
                PLANS.number(Field.MAX_CLOSING_ANGLE_DEG, "Widest closing angle, degrees"),
                PLANS.flag(Field.SECURE_PATH, "N-1 secure between batches"),
                PLANS.flag(Field.PEAK_FIRST, "Lowest peak first"),
                PLANS.flag(Field.TOLERATE_STANDING, "Tolerate standing overloads"));
    }

    private static Fold checks() {
        return of(
                "Model and checks",
                ALL.choice(Field.MODEL, "Power flow model", models()),
                PLANS.choice(
                        Field.PARTIAL_CHECK, "Partial executions", "all", "All", "intersection", "Intersection only"),
                PLANS.flag(Field.ENSURE_SAFE, "Go on until the plan is clean"),
                ALL.flag(Field.REACTIVE_LIMITS, "Hold generators to their reactive limits"),
                ALL.list(Field.OUTAGES, "Outages to check"),
                PLANS.flag(Field.VERIFY_AC, "Verify under AC"),
                PLANS.flag(Field.REVIEW, "Review N-1 and the way back"));
    }

    private static Fold limits() {
        return of(
                "Limits",
                ALL.number(Field.RATING_SCALE, "Rating scale"),
                ALL.list(Field.VOLTAGE_RANGE, "Voltage range"),
                MOVES.number(Field.RATING_MARGIN, "Margin on ratings"),
                MOVES.number(Field.VOLTAGE_MARGIN, "Margin on voltages, pu"),
                MOVES.number(Field.EMERGENCY_FACTOR, "Emergency factor"),
                MOVES.number(Field.EMERGENCY_VOLTAGE_BAND, "Emergency voltage band"));
    }

    private static Fold dispatch() {
        return of(
                "Generators",
                PLANS.flag(Field.REDISPATCH_IF_NEEDED, "Move generators between batches if needed"),
                PLANS.flag(Field.REDISPATCH, "Always move generators between batches"),
                ALL.list(Field.DISPATCH_MW, "Dispatch, MW"),
                PLANS.list(Field.INITIAL_DISPATCH_MW, "Dispatch at the start, MW"),
                ALL.list(Field.DISPATCH_MVAR, "Reactive dispatch, MVAr"),
                PLANS.list(Field.INITIAL_DISPATCH_MVAR, "Reactive dispatch at the start, MVAr"),
                ALL.list(Field.VOLTAGE_SETPOINTS, "Voltage setpoints"),
                PLANS.list(Field.INITIAL_VOLTAGE_SETPOINTS, "Voltage setpoints at the start"),
                ALL.list(Field.DC_LINES_MW, "DC links, MW"),
                PLANS.list(Field.INITIAL_DC_LINES_MW, "DC links at the start, MW"),
                ALL.list(Field.DC_LINE_VOLTAGES, "Voltages at DC links"),
                PLANS.list(Field.INITIAL_DC_LINE_VOLTAGES, "Voltages at DC links at the start"));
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
                MOVES.number(Field.TIME_LIMIT_SECONDS, "Time limit, seconds"),
                PLANS.choice(
                        Field.METHOD,
                        "Method",
                        "auto",
                        "Fastest exact method",
                        "algorithm1",
                        "The paper's Algorithm 1",
                        "direct",
                        "The paper's direct program"),
                MOVES.choice(
                        Field.SOLVER,
                        "Solver",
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
