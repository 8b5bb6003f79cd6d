package gridstep.task.request;

import gridstep.flow.PowerFlow;
import gridstep.flow.ac.AcEquations;
import gridstep.flow.ac.AcFlow;
import gridstep.flow.ac.LimitedAcFlow;
import gridstep.flow.dc.DcFlow;
import gridstep.formulation.ConeFormulation;
import gridstep.formulation.Costs;
import gridstep.formulation.DcFormulation;
import gridstep.formulation.DistFlowFormulation;
import gridstep.formulation.Enforcement;
import gridstep.formulation.Generation;
import gridstep.formulation.LpacFormulation;
import gridstep.formulation.NetworkFormulation;
import gridstep.formulation.NetworkModel;
import gridstep.formulation.Statuses;
import gridstep.grid.Branch;
import gridstep.grid.Dispatch;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Switches;
import gridstep.grid.Topology;
import gridstep.opf.DispatchProblem;
import gridstep.opf.Objective;
import gridstep.security.SecurityCriterion;
import gridstep.solver.Solver;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.topology.TopProblem;
import gridstep.topology.TopSearch;
import gridstep.topology.TopologyRule;
import gridstep.topology.ac.AcSearch;
import gridstep.topology.dc.DcSearch;
import gridstep.topology.feeder.FeederSearch;
import gridstep.topology.relief.ReliefSearch;
import gridstep.topology.voltage.LpacSearch;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The request's {@code model}. Each is a set of network equations, and implies a default objective and a topology rule. */
public enum Model implements NetworkModel {
    DC("DC"),
    LPAC("LPAC"),
    /** DistFlow equals AC on a radial topology, and cannot settle the flow round a loop, so AC is its power flow. */
    DISTFLOW("DistFlow"),
    AC("AC");

    private final String title;

    Model(String title) {
        this.title = title;
    }

    public static Model named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    public static List<String> names() {
        return Arrays.stream(values()).map(Model::toString).toList();
    }

    /** The request's own, or else distflow for a feeder, ac for another grid's losses, and dc for the rest. */
    public static Model of(Request request, Network network, Topology start) {
        return request.find(Field.MODEL)
                .map(Model::named)
                .orElseGet(() -> ObjectiveChoice.given(request)
                        .map(objective -> network.isFeeder() ? DISTFLOW : objective == ObjectiveChoice.LOSSES ? AC : DC)
                        .orElse(
                                (network.isFeeder() && !needsDc(request, network, start))
                                                || hasOnlyLossesToMinimise(request, network, start)
                                        ? DISTFLOW
                                        : DC));
    }

    /** Parallel circuits give a feeder something to secure or coordinate, which distflow would refuse. */
    private static boolean needsDc(Request request, Network network, Topology start) {
        long closed = Arrays.stream(network.branches()).filter(start::isClosed).count();
        return (request.get(Field.REDISPATCH) || request.get(Field.SECURE_TARGET))
                && closed > network.buses().length - network.references().length;
    }

    /** A radial transmission grid with no costs could not have its target chosen in dc. */
    private static boolean hasOnlyLossesToMinimise(Request request, Network network, Topology start) {
        return new JobKind(request, DC, false).choosesTarget() && network.isRadial(start) && !Costs.areGiven(network);
    }

    /** The model in which plans are replayed, and planned again if they fail there. */
    public static Model fullAc() {
        return AC;
    }

    /** The model for a grid in which losses and voltage drops matter. */
    static Model suiting(boolean feeder) {
        return feeder ? DISTFLOW : AC;
    }

    /** Its name as people write it. */
    public String title() {
        return title;
    }

    @Override
    public PowerFlow powerFlow(Network network, Dispatch dispatch, Topology base) {
        return this == DC
                ? new DcFlow(network, dispatch, base)
                : new AcFlow(new AcEquations(network, this == LPAC), dispatch, base);
    }

    @Override
    public PowerFlow limitedFlow(Network network, Dispatch dispatch, Topology base) {
        return isAc()
                ? new LimitedAcFlow(new AcEquations(network, false), dispatch, base)
                : powerFlow(network, dispatch, base);
    }

    @Override
    public NetworkFormulation formulate(Statuses statuses, Generation generation, Enforcement enforcement) {
        return switch (this) {
            case DC -> new DcFormulation(statuses, generation, enforcement);
            case LPAC -> new LpacFormulation(statuses, generation, enforcement);
            case AC -> new ConeFormulation(statuses, generation, enforcement);
            case DISTFLOW -> new DistFlowFormulation(statuses, generation, enforcement);
        };
    }

    @Override
    public boolean hasVoltages() {
        return this != DC;
    }

    @Override
    public boolean isAc() {
        return this == AC || this == DISTFLOW;
    }

    /** Whether it cannot tell the flow of the branch once that is closed. It can for an ideal switch with no tap. */
    public boolean isCoupler(Branch branch) {
        return branch.isSwitch() ? !Switches.isPlain(branch) : this == DC && branch.reactance() == 0;
    }

    /** What a coupler lacks. */
    public String impedanceName() {
        return this == DC ? "reactance" : "impedance";
    }

    /** The model that a target is chosen in. On a feeder, ac and distflow are one: ac where the dispatch is chosen too. */
    public Model optimising(boolean feeder, Request request) {
        boolean dispatches = ObjectiveChoice.given(request)
                .filter(ObjectiveChoice::choosesDispatch)
                .isPresent();
        return !isAc() ? this : (feeder || this == DISTFLOW) && !dispatches ? DISTFLOW : AC;
    }

    /** The model of the paper's programs. AC's own is only a relaxation, so distflow or lpac stands in for it. */
    public Model inPapersPrograms(boolean feeder) {
        return this != AC ? this : feeder ? DISTFLOW : LPAC;
    }

    /** Whether it is meant for feeders: it chooses among radial topologies, at the given dispatch. */
    public boolean reconfiguresFeeders() {
        return this == DISTFLOW;
    }

    /** The topology optimisation in this model, for its default objective. */
    public TopProblem top(
            Network network,
            TopProblem.Choices choices,
            Limits limits,
            Dispatch dispatch,
            Optional<SecurityCriterion> security,
            Solver solver) {
        Objective objective = reconfiguresFeeders() ? new Objective.Losses() : Objective.cost();
        return top(
                new DispatchProblem(network, this, objective, limits, dispatch, security, Optional.empty()),
                choices,
                solver);
    }

    TopProblem top(DispatchProblem opf, TopProblem.Choices choices, Solver solver) {
        boolean radial = reconfiguresFeeders() || (isAc() && opf.network().isFeeder());
        return new TopProblem(opf, choices, radial ? TopologyRule.RADIAL : TopologyRule.CONNECTED, search(opf), solver);
    }

    /** The same objective, limits and outages in DC. */
    public static TopProblem inDc(TopProblem problem) {
        return DC.top(problem.opf().securedUnder(DC), problem.choices(), problem.solver())
                .with(problem.couplers());
    }

    private TopSearch search(DispatchProblem opf) {
        if (!opf.objective().choosesDispatch()) {
            boolean leastLosses = opf.objective() instanceof Objective.Losses
                    && opf.security().isEmpty()
                    && opf.model().equals(this);
            return reconfiguresFeeders() && leastLosses ? FeederSearch::run : new ReliefSearch(DC);
        }
        return switch (this) {
            case DC -> DcSearch::run;
            case LPAC -> (problem, incumbent, budget) -> LpacSearch.run(problem, DC, incumbent, budget);
            case AC, DISTFLOW -> new AcSearch(DC);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
