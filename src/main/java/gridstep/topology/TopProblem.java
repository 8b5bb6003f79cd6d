package gridstep.topology;

import gridstep.flow.Model;
import gridstep.formulation.Connectedness;
import gridstep.formulation.DcState;
import gridstep.formulation.Enforcement;
import gridstep.formulation.Generation;
import gridstep.formulation.Statuses;
import gridstep.grid.Dispatch;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.solver.Program;
import gridstep.solver.Solver;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * What is to be optimised.
 *
 * @param model dc, lpac or distflow
 * @param dispatch a feeder's dispatch; elsewhere it only fills in what the model does not choose
 * @param security the outages that the target must survive, in dc
 * @param solver for the mixed-integer programs
 * @param start limits that the initial topology must meet under the target's dispatch, in dc
 */
public record TopProblem(
        Network network,
        Model model,
        Choices choices,
        Limits limits,
        Dispatch dispatch,
        Optional<Security> security,
        Solver solver,
        Optional<Limits> start) {

    public TopProblem(
            Network network,
            Model model,
            Choices choices,
            Limits limits,
            Dispatch dispatch,
            Optional<Security> security,
            Solver solver) {
        this(network, model, choices, limits, dispatch, security, solver, Optional.empty());
    }

    /** The paper's z₀, its switchable branches (usable ones, in rising order), n_s and n_s′. */
    public record Choices(Topology initial, int[] switchable, int maxChanges, int minInService) {
        public Choices {
            maxChanges = Math.min(maxChanges, switchable.length);
            switchable = maxChanges == 0 ? new int[0] : switchable.clone();
        }
    }

    /** The same problem, where the dispatch must also keep the initial topology inside these limits. Only dc heeds it. */
    public TopProblem withStart(Limits onInitial) {
        Optional<Limits> heeded = Optional.of(onInitial).filter(any -> model == Model.DC);
        return new TopProblem(network, model, choices, limits, dispatch, security, solver, heeded);
    }

    public Topology initial() {
        return choices.initial();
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
                && (model == Model.DISTFLOW ? network.isRadial(topology) : network.isConnected(topology));
    }

    /** Adds a target that is chosen from E(z₀), changing only the given branches. */
    public Statuses addTarget(Program program, int[] switchable) {
        Statuses statuses = Statuses.binary(program, network, initial(), switchable, choices.maxChanges());
        program.between(choices.minInService(), statuses.inService(), Program.INFINITY);
        if (model == Model.DISTFLOW) {
            Connectedness.requireRadial(statuses);
        } else {
            Connectedness.require(statuses);
        }
        return statuses;
    }

    /** Adds the target's dispatch: a feeder's own, else one to be chosen. */
    public Generation addGeneration(Program program) {
        return model == Model.DISTFLOW
                ? Generation.fixed(program, network, dispatch)
                : Generation.variable(program, network, model, limits);
    }

    /** Adds the initial topology under the target's dispatch, if it has limits to meet. They are the same for any target. */
    Optional<DcState> addStart(Program program, Generation generation) {
        return start.map(onInitial -> new DcState(
                Statuses.fixed(program, network, initial()), generation.following(), Enforcement.hard(onInitial)));
    }

    /** The relative gap up to which an answer counts as optimal. */
    public double optimalGap() {
        return model == Model.DC ? 1e-6 : 1e-4;
    }

    /** The topology with every switchable branch closed. */
    Topology fullest() {
        return initial()
                .switched(Arrays.stream(choices.switchable())
                        .filter(initial()::isOpen)
                        .toArray());
    }

    /** The switchable branches, less the closed ones that no other could stand in for. */
    int[] useful() {
        BitSet bridges = Bridges.of(network, fullest());
        return Arrays.stream(choices.switchable())
                .filter(branch -> !bridges.get(branch))
                .toArray();
    }

    /** How many openings would make the initial topology radial. */
    int loops() {
        return inService(initial()) - network.buses().length + network.references().length;
    }

    int inService(Topology topology) {
        return (int)
                Arrays.stream(network.branches()).filter(topology::isClosed).count();
    }
}
