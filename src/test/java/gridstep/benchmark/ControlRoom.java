package gridstep.benchmark;

import gridstep.grid.InputException;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.Task;
import gridstep.task.mapping.DispatchLists;
import gridstep.task.result.Optimum;
import gridstep.task.result.Outages;
import gridstep.task.result.Status;
import gridstep.task.result.Target;

/** Relief and N-1 on the German case, each against its deadline. */
final class ControlRoom {
    private static final double PROOF_SECONDS = 2;
    private static final double SECURE_SECONDS = 10;
    private static final double OUTAGES_SECONDS = 2;

    private ControlRoom() {}

    static void measure(Workloads workloads, Scores scores) {
        Work tripped = workloads.set("relief").stream()
                .map(Workloads.Known::work)
                .filter(work -> work.request().get(Field.CASE).endsWith(Workloads.GERMANY))
                .findFirst()
                .orElseThrow(() -> new InputException("the set relief has no request on " + Workloads.GERMANY + "."));
        Timed<Result> proof = tripped.with(Field.MAX_CHANGES, 2).warm();
        Timed<Result> secure = tripped.with(Field.MAX_CHANGES, 3)
                .with(Field.SECURE_TARGET, true)
                .warm();
        Timed<Result> outages = atAcOptimum(workloads).warm();
        line(scores, "overload, two changes", proof);
        line(scores, "with secureTarget, three changes", secure);
        scores.line(
                "N-1 under AC",
                "%.2f s, %d insecure outages",
                outages.seconds(),
                outages.value().outages().map(Outages::insecureOutages).orElse(-1));
        scores.verdict(
                proof.value().status() == Status.OPTIMAL
                        && proof.seconds() <= PROOF_SECONDS
                        && secure.value().status().hasAnswer()
                        && secure.seconds() <= SECURE_SECONDS
                        && outages.value().outages().isPresent()
                        && outages.seconds() <= OUTAGES_SECONDS,
                "the targets are a proof in %.0f s, an answer in %.0f s, and N-1 in %.0f s",
                PROOF_SECONDS,
                SECURE_SECONDS,
                OUTAGES_SECONDS);
    }

    /** Many generators sit on a reactive limit there, so each outage switches some. */
    private static Work atAcOptimum(Workloads workloads) {
        Request request =
                Request.of(Task.TOP).with(Field.CASE, Workloads.GERMANY).with(Field.MODEL, "ac");
        Target optimum = workloads
                .work("optimum", request.with(Field.MAX_CHANGES, 0))
                .once()
                .value()
                .target()
                .orElseThrow();
        return workloads.work("N-1", DispatchLists.of(optimum).givenIn(request.with(Field.TASK, Task.CONTINGENCY)));
    }

    private static void line(Scores scores, String name, Timed<Result> run) {
        Optimum optimum = run.value().optimum().orElseThrow();
        scores.line(
                name,
                "%.2f s, %s, from %.0f to %.0f MW",
                run.seconds(),
                run.value().status(),
                optimum.initialCost(),
                optimum.cost());
    }
}
