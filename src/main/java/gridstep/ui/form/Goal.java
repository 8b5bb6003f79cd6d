package gridstep.ui.form;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.Component;
import gridstep.grid.Grid;
import gridstep.report.OperatorJobs;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Task;
import gridstep.task.request.ObjectiveChoice;
import gridstep.ui.widget.Names;
import java.util.stream.Stream;

/** The jobs that the form offers: a control room's three, the paper's three, and two that switch nothing. */
enum Goal {
    RELIEVE(Task.OTT, "Relieve an overload", "", "By switching alone, with the generators as they stand."),
    TAKE_OUT(Task.OTT, "Take out for work", "", "A branch or a bus goes out, and all others stay supplied."),
    RESTORE(Task.OTT, "Restore supply", "", "After a fault, bring back all the load that the limits allow."),
    SWITCHING(Task.OTT, "", "OTT", "The safest order of switching to the best topology, or to yours."),
    BEST(Task.TOP, "", "TOP", "The cheapest topology and dispatch, without the way there."),
    REACHABLE(Task.EMBEDDED, "", "transition-embedded", "The cheapest topology that a plan with no violation reaches."),
    OUTAGES(Task.CONTINGENCY, "", "", "Every single outage that breaks a limit."),
    FLOW(Task.FLOW, "", "", "The flows at the start. Nothing is optimised.");

    final Task task;
    private final String title;
    private final String papersName;
    private final String help;

    Goal(Task task, String title, String papersName, String help) {
        this.task = task;
        this.title = title.isEmpty() ? Names.task(task) : title;
        this.papersName = papersName;
        this.help = help;
    }

    /** The job that a request is. A given plan's check becomes a plan. */
    static Goal of(Request request, Grid grid) {
        boolean relieves = ObjectiveChoice.given(OperatorJobs.suitedToCosts(request, grid))
                .filter(ObjectiveChoice::relieves)
                .isPresent();
        if (request.task() == Task.OTT && OperatorJobs.choosesTarget(request) && relieves) {
            return request.get(Field.RESTORE) ? RESTORE : OperatorJobs.takesOut(request, grid) ? TAKE_OUT : RELIEVE;
        }
        return Stream.of(values())
                .filter(goal -> !goal.isOperational() && goal.task == request.task())
                .findFirst()
                .orElse(SWITCHING);
    }

    boolean isOperational() {
        return this == RELIEVE || this == TAKE_OUT || this == RESTORE;
    }

    /** The request with what this job implies, where the user has not chosen otherwise. */
    Request completed(Request request, Grid grid) {
        return switch (this) {
            case RELIEVE -> request.orWith(Field.OBJECTIVE, OperatorJobs.OVERLOAD);
            case TAKE_OUT -> OperatorJobs.suited(request, grid);
            case RESTORE -> OperatorJobs.suited(request.with(Field.RESTORE, true), grid);
            default -> OperatorJobs.suitedToCosts(request, grid);
        };
    }

    /** The request without that, so that it goes once another job is chosen. */
    Request bare(Request request, Grid grid) {
        Request rest = this == RESTORE ? request.without(Field.RESTORE) : request;
        return completed(rest.without(Field.OBJECTIVE), grid).equals(request) ? rest.without(Field.OBJECTIVE) : rest;
    }

    Component describe() {
        return box(
                isOperational() ? "choice" : "choice terse",
                words("name", title),
                words("term", papersName),
                words("remark", help));
    }
}
