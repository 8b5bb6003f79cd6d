package gridstep.benchmark;

import com.powsybl.openloadflow.ac.AcLoadFlowResult;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.Task;
import gridstep.task.result.FlowReport;
import java.util.ArrayList;
import java.util.List;

/** A whole {@code flow} request under AC, against PowSyBl Open Load Flow on a network that it already has. */
final class AcRatio {
    private static final List<String> CASES =
            List.of("pglib_opf_case118_ieee.m", "case_ACTIVSg200.m", "case300.m", "case1888rte.m");
    private static final double TARGET = 5;
    private static final double AGREEMENT = 1e-7;

    private AcRatio() {}

    static void measure(Workloads workloads, Scores scores) {
        List<Double> ratios = new ArrayList<>();
        for (String name : CASES) {
            Work work = workloads.work(
                    name, Request.of(Task.FLOW).with(Field.CASE, name).with(Field.MODEL, "ac"));
            OpenLoadFlow peer = new OpenLoadFlow(work.data().grid());
            if (ratios.isEmpty()) {
                // The peer has far more code for the compiler to get through.
                for (int round = 0; round < 5; round++) {
                    work.warm();
                    Timed.warm(peer::solve);
                }
            }
            Timed<Result> ours = work.warm();
            Timed<AcLoadFlowResult> theirs = Timed.warm(peer::solve);
            FlowReport flow = ours.value().flow().orElse(null);
            double distance =
                    flow == null || !theirs.value().isSuccess() ? Double.NaN : peer.distance(theirs.value(), flow);
            double ratio = theirs.seconds() / ours.seconds();
            scores.line(
                    name,
                    "%7.2f ms against %7.2f ms, %5.1f times; voltages within %.0e",
                    1000 * ours.seconds(),
                    1000 * theirs.seconds(),
                    ratio,
                    distance);
            if (!(distance <= AGREEMENT)) {
                scores.disagreement(
                        name,
                        "ours is " + ours.value().status() + ", and theirs "
                                + theirs.value().getSolverStatus());
            }
            ratios.add(ratio);
        }
        scores.speedUp(ratios, TARGET);
    }
}
