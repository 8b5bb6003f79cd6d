package gridstep.transition;

import gridstep.grid.Agents;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The obvious order: all closings, and then all openings. It is the paper's S_syn, and with agents its S_asy. */
public final class CloseThenOpen {
    private CloseThenOpen() {}

    /** The agents take turns in their order, and a turn with more than {@code batchSize} actions is split. */
    public static Plan plan(TransitionProblem problem, int batchSize) {
        Batch all = Batch.of(problem.necessary());
        Agents agents = problem.rules().agents();
        List<Batch> batches = new ArrayList<>(byAgent(all.closing(problem.initial()), agents, batchSize));
        batches.addAll(byAgent(all.opening(problem.initial()), agents, batchSize));
        return new Plan(batches);
    }

    private static List<Batch> byAgent(int[] branches, Agents agents, int batchSize) {
        Map<Integer, List<Integer>> turns = new TreeMap<>();
        for (int branch : branches) {
            turns.computeIfAbsent(agents.owner(branch), agent -> new ArrayList<>())
                    .add(branch);
        }
        List<Batch> batches = new ArrayList<>();
        for (List<Integer> turn : turns.values()) {
            int size = Math.min(batchSize, turn.size());
            for (int first = 0; first < turn.size(); first += size) {
                batches.add(new Batch(turn.subList(first, Math.min(turn.size(), first + size)), null));
            }
        }
        return batches;
    }
}
