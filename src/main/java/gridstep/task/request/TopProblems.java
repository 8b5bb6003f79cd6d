package gridstep.task.request;

import gridstep.flow.State;
import gridstep.flow.SuppliedFlow;
import gridstep.flow.limits.LimitCheck;
import gridstep.formulation.LimitedModel;
import gridstep.formulation.NetworkModel;
import gridstep.grid.Dispatch;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.opf.DispatchProblem;
import gridstep.opf.Objective;
import gridstep.opf.VerifiedDispatch;
import gridstep.security.SecurityCriterion;
import gridstep.solver.Solver;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.topology.TopProblem;
import gridstep.topology.supply.TargetSpace;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Turns a scenario into its space of targets, and each part of that into a topology optimisation. */
public final class TopProblems {
    private final Scenario scenario;
    private final JobKind job;
    private final TargetSpace space;
    private final Limits normal;
    private final Limits hard;
    private final Optional<SecurityCriterion> security;

    public TopProblems(Scenario scenario) {
        this.scenario = scenario;
        job = JobKind.of(scenario);
        space = space(scenario, job.objective().priced(scenario.grid(), () -> standing(scenario)));
        normal = ProblemFactory.withMargins(scenario);
        hard = job.objective().objective(normal) instanceof Objective.Overload ? noWorseThanTheStart() : normal;
        security = Optional.of(scenario)
                .filter(any -> scenario.request().get(Field.SECURE_TARGET))
                .map(any -> new SecurityCriterion(
                        scenario.network(),
                        scenario.initial(),
                        scenario.emergency().limits()));
    }

    /** The given dispatch, with the outputs that the start's power flow determines. */
    public static Dispatch standing(Scenario scenario) {
        return start(scenario, scenario.model()::limitedFlow)
                .map(state -> VerifiedDispatch.of(
                                ProblemFactory.staying(scenario, scenario.dispatch())
                                        .opf(),
                                state,
                                scenario.dispatch())
                        .dispatch())
                .orElse(scenario.dispatch());
    }

    /** @param grid the scenario's, with the objective's costs */
    static TargetSpace space(Scenario scenario, Grid grid) {
        Request request = scenario.request();
        RequiredChanges required = scenario.required();
        BitSet supplied = new BitSet();
        Arrays.stream(scenario.network().buses())
                .filter(bus -> !required.isolates(bus))
                .forEach(supplied::set);
        boolean radial = scenario.optimisingModel().isAc() && scenario.network().isFeeder();
        return new TargetSpace(
                scenario.whole().withGenerators(grid.generators()),
                required.madeIn(scenario.initial()),
                supplied,
                Arrays.stream(scenario.switchable())
                        .filter(branch -> !required.fixes(branch))
                        .toArray(),
                request.find(Field.MAX_CHANGES).orElse(radial ? Integer.MAX_VALUE : ProblemFactory.DEFAULT_CHANGES),
                request.get(Field.MIN_IN_SERVICE));
    }

    public TargetSpace space() {
        return space;
    }

    public TopProblem of(TargetSpace.Part part) {
        List<Integer> listed = ProblemFactory.outages(scenario);
        Optional<SecurityCriterion> outages = security.map(
                n1 -> n1.restrictedTo(part.network(), branch -> Collections.binarySearch(listed, branch) >= 0));
        DispatchProblem opf = new DispatchProblem(
                part.network(),
                equations(),
                job.objective().objective(normal),
                hard,
                scenario.dispatch(),
                outages,
                Optional.empty());
        return scenario.optimisingModel()
                .top(opf, part.choices(), Solver.named(scenario.request().get(Field.SOLVER)))
                .with(scenario.busbars().couplers());
    }

    /** Whether the start keeps the rules of a target, for a request that requires no change. */
    public boolean admitsStart() {
        TopProblem.Choices all = new TopProblem.Choices(
                scenario.initial(), space.switchable(), space.maxChanges(), space.minInService());
        return of(new TargetSpace.Part(space.whole(), all, 0)).admits(scenario.initial());
    }

    /** The start with no switching, whatever the request requires. */
    public TopProblem atStart() {
        Network network = scenario.network().withGenerators(space.whole().grid().generators());
        return of(new TargetSpace.Part(network, new TopProblem.Choices(scenario.initial(), new int[0], 0, 0), 0));
    }

    private NetworkModel equations() {
        Model model = scenario.optimisingModel();
        return job.searchesOnFlows() && model.isAc() && scenario.request().get(Field.REACTIVE_LIMITS)
                ? new LimitedModel(model)
                : model;
    }

    /** An overload is minimised, not forbidden, unless load is being restored: that must not add to it. */
    private Limits noWorseThanTheStart() {
        LimitCheck check = new LimitCheck(scenario.whole(), normal);
        Limits widened = start(scenario, equations()::powerFlow)
                .map(check::tolerating)
                .orElse(check)
                .limits();
        return scenario.request().get(Field.RESTORE) && !space.restorable().equals(space.required())
                ? widened
                : widened.withoutRatings();
    }

    private static Optional<State> start(Scenario scenario, SuppliedFlow.Equations equations) {
        return equations
                                .of(scenario.network(), scenario.dispatch(), scenario.initial())
                                .solve(scenario.initial())
                        instanceof State state
                ? Optional.of(state)
                : Optional.empty();
    }
}
