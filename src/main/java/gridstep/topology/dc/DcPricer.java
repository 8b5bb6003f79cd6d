package gridstep.topology.dc;

import gridstep.flow.State;
import gridstep.formulation.Costs;
import gridstep.grid.Dispatch;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.DispatchProgram;
import gridstep.opf.MeritOrder;
import gridstep.opf.dc.PtdfDispatch;
import gridstep.solver.Budget;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import gridstep.topology.Incumbent;
import gridstep.topology.Pricer;
import gridstep.topology.TargetCost;
import gridstep.topology.TopProblem;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Prices DC topologies, and keeps each one's duals. Overloads are penalised, so an infeasible topology has duals too. */
final class DcPricer implements Pricer, AutoCloseable {
    /** The penalty on an overload, as a multiple of the highest marginal cost. */
    private static final double PENALTY = 100;
    /** The same where only a dispatch that fits, or a higher bound, is of use. */
    private static final double STRICT_PENALTY = 1e5;
    /** On fewer buses, the program in angles takes well under a millisecond. */
    private static final int LEAST_BUSES_FOR_PTDFS = 100;

    private static final int MANY_LIMITS = 100;

    final Incumbent incumbent;
    final MeritOrder merit;

    private final TopProblem problem;
    private final double costScale;
    private final double ceiling;
    private final Optional<PtdfDispatch> simplex;
    private final Map<Topology, Price> known = new HashMap<>();
    private final Map<Double, DispatchProgram> programs = new HashMap<>();

    /** @param score the cost with any overloads priced in, which ranks topologies that do not fit as well */
    record Price(double score, Optional<Multipliers> multipliers) {
        static final Price NONE = new Price(Program.INFINITY, Optional.empty());
    }

    DcPricer(Incumbent incumbent) {
        this(incumbent, incumbent.problem().network().buses().length >= LEAST_BUSES_FOR_PTDFS);
    }

    /** @param byPtdfs whether to try the PTDF form first, where it applies */
    DcPricer(Incumbent incumbent, boolean byPtdfs) {
        problem = incumbent.problem();
        merit = new MeritOrder(problem.network());
        this.incumbent = incumbent;
        costScale = merit.highestMarginalCost();
        ceiling = merit.ceiling();
        simplex = byPtdfs ? PtdfDispatch.of(problem.opf(), problem.initial()) : Optional.empty();
    }

    @Override
    public void consider(Topology topology, Budget budget) {
        price(topology, budget);
    }

    Price price(Topology topology, Budget budget) {
        Price price = known.get(topology);
        if (price == null) {
            price = solve(
                    topology,
                    topology.equals(problem.initial()) ? Program.INFINITY : incumbent.cutoff(topology),
                    budget);
            if (!budget.isSpent()) {
                known.put(topology, price);
            }
        }
        return price;
    }

    /** Whether so many limits bind in a topology of the PTDF form that its Lagrangian bounds on the next ones are far too low to rank them. */
    boolean isCongested(Topology topology, Budget budget) {
        return simplex.isPresent()
                && price(topology, budget)
                        .multipliers()
                        .filter(duals -> duals.limits().size() >= MANY_LIMITS)
                        .isPresent();
    }

    /** The power flow at a topology's optimum in the PTDF form. It is solved again, since keeping each would fill the memory. */
    Optional<State> optimalFlow(Topology topology, Budget budget) {
        return simplex.flatMap(opf -> opf.solve(topology, PENALTY * costScale, budget))
                .map(found -> problem.model()
                        .powerFlow(problem.network(), found.dispatch(), topology)
                        .solve(topology))
                .filter(State.class::isInstance)
                .map(State.class::cast);
    }

    /** The PTDFs of the initial topology. Its duals choose among too many branches. */
    PtdfTable table(Budget budget) {
        return new PtdfTable(problem, merit, price(problem.initial(), budget).multipliers());
    }

    @Override
    public void close() {
        programs.values().forEach(DispatchProgram::close);
    }

    /** @param cutoff a topology that does not fit is solved under hard limits too, unless its bound reaches this */
    Price solve(Topology topology, double cutoff, Budget budget) {
        if (!problem.network().isConnected(topology)
                || problem.security().filter(n1 -> !n1.staysConnected(topology)).isPresent()) {
            return Price.NONE;
        }
        if (simplex.isEmpty()) {
            return solveInAngles(topology, cutoff, budget);
        }
        return solveByPtdfs(simplex.get(), topology, cutoff, budget)
                .orElseGet(() -> budget.isSpent() ? Price.NONE : solveInAngles(topology, cutoff, budget));
    }

    /** Empty, with nothing offered, unless it finds the optimum or a bound that reaches the cutoff. */
    private Optional<Price> solveByPtdfs(PtdfDispatch opf, Topology topology, double cutoff, Budget budget) {
        Predicate<PtdfDispatch.Priced> decides =
                found -> found.fits() || found.bound() >= cutoff || found.bound() > ceiling;
        Optional<PtdfDispatch.Priced> soft = opf.solve(topology, PENALTY * costScale, budget);
        Optional<PtdfDispatch.Priced> decided = soft.flatMap(found -> decides.test(found)
                ? soft
                : opf.solve(topology, STRICT_PENALTY * costScale, budget).filter(decides));
        return decided.map(found -> {
            double bound = found.bound() > ceiling ? Program.INFINITY : found.bound();
            incumbent.offer(topology, found.fits() ? costOf(topology, found.dispatch()) : TargetCost.atLeast(bound));
            PtdfDispatch.Priced ranked = found.fits() ? found : soft.orElseThrow();
            return new Price(ranked.score(), Optional.of(Multipliers.of(ranked)));
        });
    }

    private TargetCost costOf(Topology topology, Dispatch dispatch) {
        return TargetCost.of(new Candidate(topology, dispatch, Costs.of(problem.network(), dispatch), 0));
    }

    private Price solveInAngles(Topology topology, double cutoff, Budget budget) {
        // Soft limits come first, since a solver is slow to prove infeasibility, and then gives no duals.
        DispatchProgram program = program(PENALTY * costScale);
        Solution solution = program.select(topology).solve(Program.INFINITY, budget);
        double bound = solution.bound() > ceiling ? Program.INFINITY : solution.bound();
        if (!program.fits(solution) && bound < cutoff) {
            DispatchProgram strict = program(Program.INFINITY);
            Solution exact = strict.select(topology).solve(Program.INFINITY, budget);
            bound = Math.max(bound, exact.bound());
            program = exact.hasValues() ? strict : program;
            solution = exact.hasValues() ? exact : solution;
        }
        if (program.fits(solution)) {
            incumbent.offer(topology, costOf(topology, program.formulation().dispatch(solution)));
        } else if (!budget.isSpent()) {
            incumbent.offer(topology, TargetCost.atLeast(bound));
        }
        return solution.hasValues()
                ? new Price(solution.objective(), Optional.of(Multipliers.of(program, topology, solution, costScale)))
                : Price.NONE;
    }

    private DispatchProgram program(double penalty) {
        DispatchProgram program = programs.computeIfAbsent(penalty, problem::dispatchProgram);
        if (program.needsRebuild()) {
            program.close();
            program = problem.dispatchProgram(penalty);
            programs.put(penalty, program);
        }
        return program;
    }
}
