package gridstep.transition;

import gridstep.grid.Topology;
import java.util.ArrayList;
import java.util.List;

/** A sequence of batches. */
public record Plan(List<Batch> batches) {
    public static final Plan EMPTY = new Plan(List.of());

    public Plan {
        batches = List.copyOf(batches);
    }

    public int size() {
        return batches.size();
    }

    public int actions() {
        return batches.stream().mapToInt(Batch::size).sum();
    }

    /** The initial topology, and the one after each batch. */
    public List<Topology> topologies(Topology initial) {
        List<Topology> topologies = new ArrayList<>(List.of(initial));
        batches.forEach(batch -> topologies.add(batch.after(topologies.get(topologies.size() - 1))));
        return topologies;
    }

    /** This plan with the batches from {@code first} up to {@code end}, exclusive, replaced. */
    public Plan replacing(int first, int end, Plan middle) {
        List<Batch> spliced = new ArrayList<>(batches.subList(0, first));
        spliced.addAll(middle.batches);
        spliced.addAll(batches.subList(end, size()));
        return new Plan(spliced);
    }
}
