package gridstep.flow.ac;

import gridstep.flow.limits.GenerationRange;
import gridstep.grid.ReactiveSharing;
import gridstep.grid.VoltageControl;
import gridstep.linalg.BlockLu;
import gridstep.linalg.BorderedLu;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The {@link VoltageControl}s that hold their voltage under one schedule. A held node is a PV node. Where members lie outside
 * it, their total reactive power is one more unknown, and the held node's reactive balance one more equation. Those form a
 * border of the Jacobian.
 */
final class Regulation {
    private final NodalEquations equations;
    private final List<VoltageControl> active;

    /** Those with more than one bus, the remote ones first. */
    private final List<Shared> shared = new ArrayList<>();

    private final List<BorderedLu.Border> borders = new ArrayList<>();

    private record Shared(VoltageControl control, ReactiveSharing sharing) {}

    Regulation(NodalEquations equations, BusSchedule schedule) {
        this.equations = equations;
        active = new ArrayList<>();
        GenerationRange range = null;
        for (VoltageControl control : equations.controls()) {
            if (schedule.setpoint()[control.setter()] > 0) {
                active.add(control);
                if (control.buses().length > 1) {
                    range = range == null ? GenerationRange.reactive(equations.network(), schedule.dispatch()) : range;
                    shared.add(
                            control.isRemote() ? 0 : shared.size(),
                            new Shared(
                                    control,
                                    ReactiveSharing.of(Arrays.stream(control.members())
                                            .mapToObj(range::of)
                                            .toList())));
                }
            }
        }
        shared.stream()
                .filter(each -> each.control.isRemote())
                .map(this::border)
                .forEach(borders::add);
    }

    List<VoltageControl> active() {
        return active;
    }

    List<BorderedLu.Border> borders() {
        return borders;
    }

    /** The control of a border. */
    VoltageControl remote(int border) {
        return shared.get(border).control;
    }

    /** Copies the held nodes' reactive rows from the Jacobian, which must not have been fixed yet. */
    void fillBorders() {
        BlockLu jacobian = equations.jacobian();
        for (int i = 0; i < borders.size(); i++) {
            int held = equations.rank(remote(i).held());
            BorderedLu.Sparse row = borders.get(i).row();
            Arrays.setAll(
                    row.values(),
                    k -> jacobian.entries()[jacobian.block(held, row.places()[k] / 2) + 2 + row.places()[k] % 2]);
        }
    }

    /** Adds the members' outputs to a reactive surplus by bus, such that it sums to 0 over each control of several buses. */
    void addOutputs(double[] surplus) {
        for (Shared each : shared) {
            double total = 0;
            for (int bus : each.control.buses()) {
                total -= surplus[bus];
            }
            for (int i = 0; i < each.control.members().length; i++) {
                surplus[each.control.members()[i]] += each.sharing.output(i, total);
            }
        }
    }

    /** The transpose of {@link #addOutputs}: turns weights on the surplus after it into weights on the surplus before. */
    void transposeOutputs(double[] weights) {
        for (Shared each : shared) {
            double onTotal = 0;
            for (int i = 0; i < each.control.members().length; i++) {
                onTotal += each.sharing.keys()[i] * weights[each.control.members()[i]];
            }
            for (int bus : each.control.buses()) {
                weights[bus] -= onTotal;
            }
        }
    }

    private BorderedLu.Border border(Shared remote) {
        int held = equations.rank(remote.control.held());
        int[] rows =
                Arrays.stream(remote.control.members()).map(equations::rank).toArray();
        double[] keys = remote.sharing.keys();
        int[] outside =
                IntStream.range(0, rows.length).filter(i -> rows[i] != held).toArray();
        BorderedLu.Sparse column = new BorderedLu.Sparse(
                Arrays.stream(outside).map(i -> 2 * rows[i] + 1).toArray(),
                Arrays.stream(outside).mapToDouble(i -> -keys[i]).toArray());
        int[] places = Arrays.stream(equations.adjacentRanks(remote.control.held()))
                .flatMap(rank -> IntStream.of(2 * rank, 2 * rank + 1))
                .toArray();
        return new BorderedLu.Border(
                column,
                new BorderedLu.Sparse(places, new double[places.length]),
                -1 - Arrays.stream(column.values()).sum());
    }
}
