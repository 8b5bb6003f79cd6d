package gridstep.study;

import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.task.AgentChoice;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.request.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Settles what a study's request leaves open, so that it is the same at every step and in both modes. */
final class Defaults {
    private static final int REGIONS = 3;

    private Defaults() {}

    static Request settled(Request given, Grid grid) {
        List<Integer> open =
                given.find(Field.INITIAL_OPEN).orElse(grid.topology().openRows());
        Topology start =
                Topology.withOpen(open.stream().mapToInt(row -> row - 1).toArray());
        Model model = Model.of(given, new Network(new Network(grid).gridSupplying(start), start, false), start);
        AgentChoice agents = given.find(Field.AGENTS).orElseGet(() -> agents(grid));
        Request request = given.with(Field.INITIAL_OPEN, open)
                .with(Field.MODEL, model.toString())
                .with(Field.PARTIAL_CHECK, given.find(Field.PARTIAL_CHECK).orElse("intersection"))
                .with(Field.AGENTS, agents);
        return agents.byArea() ? request : withinReach(request, agents, grid);
    }

    /** The case's areas or, if it has only one, the thirds of its bus table. */
    private static AgentChoice agents(Grid grid) {
        List<Branch> branches = grid.branches();
        if (branches.stream()
                        .map(branch -> grid.bus(branch.from()).area())
                        .distinct()
                        .count()
                > 1) {
            return AgentChoice.AREAS;
        }
        Map<String, List<Integer>> regions = new TreeMap<>();
        for (int row = 1; row <= branches.size(); row++) {
            int region =
                    1 + REGIONS * branches.get(row - 1).from() / grid.buses().size();
            regions.computeIfAbsent("region " + region, name -> new ArrayList<>())
                    .add(row);
        }
        return AgentChoice.named(regions);
    }

    /** A branch that no agent owns stays as it is without agents too, or the modes could not share a target. */
    private static Request withinReach(Request request, AgentChoice agents, Grid grid) {
        Set<Integer> owned =
                agents.branches().values().stream().flatMap(List::stream).collect(Collectors.toSet());
        List<Integer> switchable = request.find(Field.SWITCHABLE)
                .orElseGet(() ->
                        IntStream.rangeClosed(1, grid.branches().size()).boxed().toList());
        return owned.containsAll(switchable)
                ? request
                : request.with(
                        Field.SWITCHABLE,
                        switchable.stream().filter(owned::contains).toList());
    }
}
