package gridstep.topology;

import gridstep.formulation.NetworkModel;
import gridstep.formulation.Statuses;
import gridstep.grid.Bridges;
import gridstep.grid.Corridors;
import gridstep.grid.Dispatch;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.opf.DispatchProblem;
import gridstep.opf.DispatchProgram;
import gridstep.opf.SmallMoves;
import gridstep.security.SecurityCriterion;
import gridstep.solver.Program;
import gridstep.solver.Solver;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * Optimal transmission switching or feeder reconfiguration: a topology under a rule, and its dispatch.
 *
 * @param solver for the mixed-integer programs
 */
public record TopProblem(
        DispatchProblem opf, Choices choices, TopologyRule rule, TopSearch search, Solver solver, Couplers couplers) {

    public TopProblem(DispatchProblem opf, Choices choices, TopologyRule rule, TopSearch search, Solver solver) {
        this(opf, choices, rule, search, solver, Couplers.NONE);
    }

    /**
     * The paper's z₀, its switchable branches (usable ones, in rising order), n_s and n_s′.
     *
     * @param withSwitches the branches that have a switch, whether or not this search may use it
     */
    public record Choices(Topology initial, int[] switchable, int maxChanges, int minInService, int[] withSwitches) {
        public Choices {
            maxChanges = Math.min(maxChanges, switchable.length);
            switchable = maxChanges == 0 ? new int[0] : switchable.clone();
        }

        public Choices(Topology initial, int[] switchable, int maxChanges, int minInService) {
            this(initial, switchable, maxChanges, minInService, switchable.clone());
        }
    }

    public TopProblem with(DispatchProblem other) {
        return new TopProblem(other, choices, rule, search, solver, couplers);
    }

    public TopProblem with(Couplers others) {
        return new TopProblem(opf, choices, rule, search, solver, others);
    }

    public TopProblem among(Choices others) {
        return new TopProblem(opf, others, rule, search, solver, couplers);
    }

    /** The same problem with no switching. */
    public TopProblem staying() {
        return among(new Choices(initial(), new int[0], 0, choices.minInService(), choices.withSwitches()));
    }

    public Network network() {
        return opf.network();
    }

    public NetworkModel model() {
        return opf.model();
    }

    public Limits limits() {
        return opf.limits();
    }

    public Dispatch dispatch() {
        return opf.dispatch();
    }

    public Optional<SecurityCriterion> security() {
        return opf.security();
    }

    public boolean choosesDispatch() {
        return opf.objective().choosesDispatch();
    }

    /** A program for the dispatch of any topology that may be chosen. */
    public DispatchProgram dispatchProgram(double penalty) {
        return new DispatchProgram(opf, limits(), initial(), switchable(), penalty);
    }

    public Topology initial() {
        return choices.initial();
    }

    public int[] switchable() {
        return choices.switchable();
    }

    public int maxChanges() {
        return choices.maxChanges();
    }

    /** The switchable branches that are open at the start. */
    public int[] closable() {
        return Arrays.stream(switchable()).filter(initial()::isOpen).toArray();
    }

    public int changes(Topology topology) {
        return initial().changesTo(topology).length;
    }

    /** Whether a topology may be the target, if some dispatch fits it: the paper's E(z₀). */
    public boolean admits(Topology topology) {
        int[] changes = initial().changesTo(topology);
        return changes.length <= choices.maxChanges()
                && Arrays.stream(changes).allMatch(branch -> Arrays.binarySearch(choices.switchable(), branch) >= 0)
                && inService(topology) >= choices.minInService()
                && couplers.tooFewBranches(network(), initial(), topology).isEmpty()
                && rule.holds(this, topology);
    }

    /** Adds binary statuses that range over E(z₀). */
    public Statuses addTarget(Program program) {
        Statuses statuses = Statuses.binary(program, network(), initial(), switchable(), maxChanges());
        program.between(
                choices.minInService(),
                statuses.inService().minus(couplers.closed(network(), statuses)),
                Program.INFINITY);
        couplers.require(program, statuses, network(), initial());
        rule.require(this, statuses);
        return statuses;
    }

    /** The relative gap up to which an answer counts as optimal. */
    public double optimalGap() {
        return model().hasVoltages() ? 1e-4 : 1e-6;
    }

    /** What further changes must gain. Under AC, each switching shifts the losses, and so the redispatch, by some trifle. */
    public double leastGain() {
        // A feeder's losses are a far larger share of its least step.
        double steps = rule.allowsLoops() ? 1 : 10;
        return model().isAc() && opf.objective().measuresMovement() ? steps * SmallMoves.leastMw(network()) : 0;
    }

    /** The topology with every switchable branch closed. */
    public Topology allClosed() {
        return initial().switched(closable());
    }

    /** The switchable branches, less those that are bridges in every topology. */
    public int[] useful() {
        BitSet bridges = Bridges.of(network(), allClosed());
        return Arrays.stream(switchable())
                .filter(branch -> !bridges.get(branch))
                .toArray();
    }

    public Corridors corridors() {
        return new Corridors(network(), initial(), choices.withSwitches());
    }

    /** How many corridors must open to make the initial topology radial. */
    public int loops() {
        return corridors().loops(initial());
    }

    public int inService(Topology topology) {
        return (int) Arrays.stream(network().branches())
                        .filter(topology::isClosed)
                        .count()
                - couplers.closed(network(), topology);
    }
}
