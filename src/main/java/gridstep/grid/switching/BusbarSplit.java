package gridstep.grid.switching;

import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Switchgear;
import gridstep.grid.Switchgear.BranchTerminal;
import gridstep.grid.Switchgear.Demand;
import gridstep.grid.Switchgear.Feeder;
import gridstep.grid.Switchgear.Level;
import gridstep.grid.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A split in real switchgear: some transfers, and then the opening of a coupler.
 *
 * @param level index of its voltage level in the {@link Switchgear}
 * @param coupler index of the coupler among the branches
 */
public record BusbarSplit(int level, int coupler, List<BusbarTransfer> transfers) {

    public BusbarSplit {
        transfers = List.copyOf(transfers);
    }

    /**
     * The grid after the transfers, with the same rows. Its flows are as before, but for those of the level's switches,
     * and opening the coupler in it makes the split.
     *
     * @param topology the one that the split was found for
     */
    public Grid transferred(Grid grid, Topology topology) {
        SwitchingSequence sequence = new SwitchingSequence(grid, topology);
        sequence.transfer(this);
        Level own = grid.switchgear().levels().get(level);
        List<Bus> buses = new ArrayList<>(grid.buses());
        List<Generator> generators = new ArrayList<>(grid.generators());
        List<Branch> branches = IntStream.range(0, grid.branches().size())
                .mapToObj(index -> grid.branch(index).withClosed(topology.isClosed(index)))
                .collect(Collectors.toCollection(ArrayList::new));
        for (BusbarTransfer transfer : transfers) {
            Feeder feeder = own.feeders().get(transfer.feeder());
            int from = own.busOf(feeder);
            int to = transfer.toBus();
            if (feeder.equipment() instanceof BranchTerminal end) {
                Branch branch = branches.get(end.branch());
                branches.set(
                        end.branch(),
                        end.from() ? branch.withEnds(to, branch.to()) : branch.withEnds(branch.from(), to));
            } else if (feeder.equipment() instanceof Switchgear.Unit unit) {
                generators.set(
                        unit.generator(), generators.get(unit.generator()).withBus(to));
                List.of(from, to).forEach(bus -> settleVoltageControl(bus, buses, generators));
            } else if (feeder.equipment() instanceof Demand demand) {
                Demand present = present(demand, own, from, grid.bus(from));
                buses.set(from, buses.get(from).plus(present, -1));
                buses.set(to, buses.get(to).plus(present, 1));
            }
        }
        return new Grid(grid.baseMva(), buses, branches, generators, grid.dcLines(), sequence.switchgear());
    }

    /** A series changes a bus's load, of which each feeder keeps its share. */
    private static Demand present(Demand demand, Level level, int index, Bus bus) {
        double mw = 0;
        double mvar = 0;
        for (Feeder feeder : level.feeders()) {
            if (feeder.equipment() instanceof Demand other && level.isClosed(feeder) && level.busOf(feeder) == index) {
                mw += other.loadMw();
                mvar += other.loadMvar();
            }
        }
        return new Demand(
                demand.loadMw() * (mw == 0 ? 1 : bus.loadMw() / mw),
                demand.loadMvar() * (mvar == 0 ? 1 : bus.loadMvar() / mvar),
                demand.shuntMw(),
                demand.shuntMvar());
    }

    /** In an imported case, the units that regulate are those with a reactive range. The first of them leads its bus. */
    private static void settleVoltageControl(int bus, List<Bus> buses, List<Generator> generators) {
        Optional<Generator> leader = generators.stream()
                .filter(unit -> unit.bus() == bus && unit.online() && unit.minMvar() < unit.maxMvar())
                .findFirst();
        if (buses.get(bus).type() != Bus.Type.REFERENCE) {
            buses.set(bus, buses.get(bus).withType(leader.isPresent() ? Bus.Type.GENERATOR : Bus.Type.LOAD));
        }
        leader.ifPresent(first -> generators.replaceAll(
                unit -> unit.bus() == bus ? unit.regulating(first.regulatedBus(), first.voltageSetpoint()) : unit));
    }
}
