package gridstep.topology.feeder.chain;

import gridstep.flow.State;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.topology.TopProblem;
import gridstep.topology.feeder.chain.Draw.Least;
import java.util.Arrays;

/** A feeder's single buses and branches, per unit, and the most that a branch can carry at twice the best target's losses. */
final class Elements {
    private final TopProblem problem;
    private final Network network;
    private final Grid grid;
    private final Limits limits;
    private final int[] branches;
    private final State best;
    private final double mostLosses;
    private final Draw[] loads;

    /** @param branches those that can be closed */
    Elements(TopProblem problem, int[] branches, State best) {
        this.problem = problem;
        this.branches = branches;
        this.best = best;
        network = problem.network();
        grid = network.grid();
        limits = problem.limits();
        mostLosses = 2 * Math.abs(best.losses());
        loads = ownLoads();
    }

    /** By bus, its load and shunt, less its given outputs. */
    Draw[] loads() {
        return loads.clone();
    }

    double demand() {
        return Arrays.stream(loads).mapToDouble(Draw::p).sum();
    }

    double mostP() {
        return mostLosses
                + Arrays.stream(loads)
                        .mapToDouble(load -> Math.max(0, load.p()))
                        .sum();
    }

    double mostQ() {
        return Math.min(mostReactive(), mostApparent());
    }

    Section section(int branch, int nearBus) {
        return Section.of(
                grid.branch(branch), grid.branch(branch).from() == nearBus, limits.rating(branch), this::highest);
    }

    /** Squared, in the best topology. */
    double voltage(int bus) {
        return best.voltage(bus) * best.voltage(bus);
    }

    /** Squared. A substation holds its setpoint, whatever its limits. */
    double highest(int bus) {
        return network.isReference(bus) ? voltage(bus) : Math.pow(limits.maxVoltage(bus) + LimitCheck.RESOLUTION, 2);
    }

    private double lowest(int bus) {
        return network.isReference(bus) ? 0 : Math.pow(Math.max(0, limits.minVoltage(bus) - LimitCheck.RESOLUTION), 2);
    }

    private Draw[] ownLoads() {
        double[] p = network.activeDemand();
        double[] q = network.reactiveDemand();
        for (int index : network.generators()) {
            int bus = grid.generator(index).bus();
            if (!network.isReference(bus)) {
                p[bus] -= problem.dispatch().mw(index) / grid.baseMva();
                q[bus] -= problem.dispatch().mvar(index) / grid.baseMva();
            }
        }
        Draw[] own = new Draw[p.length];
        Arrays.fill(own, Draw.NONE);
        for (int bus : network.buses()) {
            double slope = -grid.bus(bus).shuntMvar() / grid.baseMva();
            double lowest = lowest(bus);
            double leastQ = q[bus] + slope * (slope < 0 ? highest(bus) : lowest);
            own[bus] = new Draw(p[bus], q[bus], 0, slope, Draw.Cone.EMPTY, new Least(p[bus], leastQ, lowest));
        }
        return own;
    }

    /** All that loads, reactors and reactances can take together. */
    private double mostReactive() {
        double most = 0;
        for (int bus : network.buses()) {
            most += Math.max(0, loads[bus].q()) + Math.max(0, loads[bus].qSlope()) * highest(bus);
        }
        double ratio = 0;
        for (int index : branches) {
            Branch branch = grid.branch(index);
            Section section = section(index, branch.from());
            most += Math.max(0, -section.near().b()) * section.near().gain() * highest(branch.from())
                    + Math.max(0, -section.far().b()) * highest(branch.to());
            ratio = Math.max(ratio, section.x() == 0 ? 0 : section.x() / section.r());
        }
        return most + ratio * mostLosses;
    }

    /** No branch carries more than all the buses' and shunts' currents, raised by every tap. This holds without resistance too. */
    private double mostApparent() {
        double current = 0;
        double voltage = 0;
        for (int bus : network.buses()) {
            double power = Math.hypot(loads[bus].p(), loads[bus].q());
            current += (power == 0 || network.isReference(bus) ? 0 : power / Math.sqrt(lowest(bus)))
                    + Math.abs(loads[bus].qSlope()) * Math.sqrt(highest(bus));
            voltage = Math.max(voltage, Math.sqrt(highest(bus)));
        }
        double taps = 1;
        for (int index : branches) {
            Branch branch = grid.branch(index);
            Section section = section(index, branch.from());
            current += voltage * (section.near().admittance() + section.far().admittance());
            taps *= Math.max(Math.abs(branch.ratio()), 1 / Math.abs(branch.ratio()));
        }
        return voltage * current * taps;
    }
}
