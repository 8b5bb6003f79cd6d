package gridstep.ui.widget;

import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Coordinates;
import gridstep.grid.Coordinates.Position;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Supply;
import gridstep.report.Placement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the drawing needs to know of a grid; see frontend/network/model.js. */
record Sketch(List<Node> buses, List<Link> branches, Map<Integer, Position> positions, boolean adjustable) {

    record Node(int number, String name, String kind, double loadMw, double kv) {}

    record Link(int from, int to, String name, @Nullable Double rating, boolean transformer) {}

    static Sketch of(Grid grid, Limits limits, Optional<Coordinates> coordinates) {
        Network network = Supply.whole(new Network(grid));
        Set<Integer> generating = Arrays.stream(network.generators())
                .mapToObj(index -> grid.generator(index).bus())
                .collect(Collectors.toSet());
        List<Node> buses = new ArrayList<>();
        for (Bus bus : grid.buses()) {
            String kind = kind(network, buses.size(), generating);
            buses.add(new Node(bus.number(), bus.name(), kind, bus.loadMw(), bus.baseKv()));
        }
        List<Link> branches = new ArrayList<>();
        for (Branch branch : grid.branches()) {
            double rating = limits.rating(branches.size()) * grid.baseMva();
            branches.add(new Link(
                    branch.from(),
                    branch.to(),
                    branch.label().text(),
                    Double.isFinite(rating) ? rating : null,
                    isTransformer(branch, grid)));
        }
        return new Sketch(
                buses,
                branches,
                coordinates.map(Placement::toScreen).orElse(Map.of()),
                coordinates.filter(Coordinates::geographic).isEmpty());
    }

    private static String kind(Network network, int bus, Set<Integer> generating) {

        if (network.isReference(bus)) {
            return "reference";
        }
        return generating.contains(bus) ? "generator" : "load";
    }

    /** Many cases give a transformer no tap. */
    private static boolean isTransformer(Branch branch, Grid grid) {
        return (branch.tap() != 0 && branch.tap() != 1)
                || branch.shiftDeg() != 0
                || grid.bus(branch.from()).baseKv() != grid.bus(branch.to()).baseKv();
    }
}
