package gridstep.benchmark;

import gridstep.grid.InputException;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.Task;
import gridstep.task.mapping.DispatchLists;
import gridstep.task.result.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Transitions of a given size, drawn by a seed. Half of the actions close and half open. The branches come from the
 * quarter that carries the most power, so that their order matters.
 */
final class DrawnTransitions {
    private static final int DRAWS = 200;

    private DrawnTransitions() {}

    /** At the target's cheapest dispatch, as after {@code top}. A draw whose target no dispatch fits is drawn again. */
    static Work dispatched(Workloads workloads, String caseName, int actions, int seed) {
        Work base = atCheapestDispatch(plain(workloads, caseName), Field.INITIAL_OPEN)
                .orElseThrow();
        Random random = new Random(seed);
        for (int draw = 0; draw < DRAWS; draw++) {
            Optional<Work> work = atCheapestDispatch(draw(base, actions, random, seed), Field.TARGET_OPEN);
            if (work.isPresent()) {
                return work.get();
            }
        }
        throw new InputException("no target with " + actions + " changes fits the limits of " + caseName + ".");
    }

    /** At the case's own dispatch. */
    static Work asGiven(Workloads workloads, String caseName, int actions, int seed) {
        return draw(plain(workloads, caseName), actions, new Random(seed), seed);
    }

    /** On the flow with reactive limits, at the AC optimum of the case's own topology. A draw whose end has no solution is drawn again. */
    static Work underAc(Workloads workloads, String caseName, int actions, int seed) {
        Work plain = plain(workloads, caseName).with(Field.MODEL, "ac");
        Target optimum = plain.with(Field.TASK, Task.TOP)
                .with(Field.MAX_CHANGES, 0)
                .once()
                .value()
                .target()
                .orElseThrow();
        Work base = new Work(caseName, DispatchLists.of(optimum).givenIn(plain.request()), plain.data());
        Random random = new Random(seed);
        return Stream.generate(() -> draw(base, actions, random, seed).with(Field.REACTIVE_LIMITS, true))
                .limit(DRAWS)
                .filter(work -> hasSolution(work, Field.INITIAL_OPEN) && hasSolution(work, Field.TARGET_OPEN))
                .findFirst()
                .orElseThrow(() -> new InputException("no draw on " + caseName + " has an AC solution at both ends."));
    }

    private static boolean hasSolution(Work work, Field<List<Integer>> topology) {
        Request flow = work.request()
                .with(Field.TASK, Task.FLOW)
                .with(Field.INITIAL_OPEN, work.request().get(topology))
                .without(Field.TARGET_OPEN);
        return new Work("", flow, work.data()).once().value().flow().isPresent();
    }

    static String outcome(Result result) {
        return result.status() + ", "
                + result.transition()
                        .map(plan -> "violation " + plan.metrics().violation() + " in "
                                + plan.metrics().batches() + " batches")
                        .orElseGet(() -> result.message().orElse(""));
    }

    private static Work plain(Workloads workloads, String caseName) {
        Work work = workloads.work(
                caseName, Request.of(Task.OTT).with(Field.CASE, caseName).with(Field.MODEL, "dc"));
        return work.with(Field.INITIAL_OPEN, work.data().grid().topology().openRows());
    }

    private static Optional<Work> atCheapestDispatch(Work work, Field<List<Integer>> topology) {
        Request dispatch = work.request()
                .with(Field.TASK, Task.TOP)
                .with(Field.MAX_CHANGES, 0)
                .with(Field.INITIAL_OPEN, work.request().get(topology))
                .without(Field.TARGET_OPEN);
        return new Work("", dispatch, work.data())
                .once()
                .value()
                .target()
                .map(Target::dispatchMw)
                .map(mw -> work.with(Field.DISPATCH_MW, mw));
    }

    private static Work draw(Work base, int actions, Random random, int seed) {
        Network network = new Network(base.data().grid());
        List<Double> flows = base.with(Field.TASK, Task.FLOW)
                .once()
                .value()
                .flow()
                .orElseThrow()
                .flowsMw();
        List<Integer> busiest = new ArrayList<>(Arrays.stream(network.branches())
                .boxed()
                .sorted(Comparator.comparingDouble(branch -> -Math.abs(flows.get(branch))))
                .limit(flows.size() / 4)
                .toList());
        Collections.shuffle(busiest, random);
        Topology given = network.grid().topology();
        Topology[] ends = {given, given};
        Topology both = given;
        int chosen = 0;
        for (int branch : busiest) {
            if (chosen < actions && network.isConnected(both.switched(branch))) {
                both = both.switched(branch);
                ends[chosen % 2] = ends[chosen % 2].switched(branch);
                chosen++;
            }
        }
        Request request =
                base.request().with(Field.INITIAL_OPEN, ends[0].openRows()).with(Field.TARGET_OPEN, ends[1].openRows());
        return new Work(base.name() + ", " + chosen + " actions, seed " + seed, request, base.data());
    }
}
