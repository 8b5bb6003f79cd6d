package gridstep.topology.levels;

import gridstep.grid.Bridges;
import gridstep.grid.Corridors;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.topology.TopProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * The moves that add changes to a topology. Every admitted topology is reached by them from the initial one: a connected
 * one by its closings and then its openings, and a radial one by breaking the loops and then by branch exchanges.
 */
final class Neighbours {
    private final TopProblem problem;
    private final Network network;
    private final int[] useful;
    private final Corridors corridors;

    Neighbours(TopProblem problem) {
        this.problem = problem;
        network = problem.network();
        useful = problem.useful();
        corridors = problem.corridors();
    }

    List<Topology> of(Topology parent) {
        int spare = problem.maxChanges() - problem.changes(parent);
        List<Topology> singles = spare < 1 ? List.of() : connected(parent).toList();
        if (problem.rule().allowsLoops()) {
            return singles;
        }
        int loops = corridors.loops(parent);
        List<Topology> moves = new ArrayList<>();
        for (Topology next : singles) {
            if (corridors.loops(next) <= loops) {
                moves.add(next);
            } else if (loops == 0 && spare >= 2) {
                connected(next)
                        .filter(other -> other.open().length > next.open().length && corridors.loops(other) == 0)
                        .forEach(moves::add);
            }
        }
        return moves;
    }

    /** Each branch that has not changed yet, switched, unless that cuts a bus off. */
    private Stream<Topology> connected(Topology from) {
        BitSet bridges = Bridges.of(network, from);
        return Arrays.stream(useful)
                .filter(branch -> from.isOpen(branch) == problem.initial().isOpen(branch) && !bridges.get(branch))
                .mapToObj(from::switched);
    }
}
