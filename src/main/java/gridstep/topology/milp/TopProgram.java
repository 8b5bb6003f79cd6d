package gridstep.topology.milp;

import gridstep.formulation.Enforcement;
import gridstep.formulation.Statuses;
import gridstep.grid.Topology;
import gridstep.opf.DispatchFormulation;
import gridstep.opf.OutageCopies;
import gridstep.solver.Budget;
import gridstep.solver.Linear;
import gridstep.solver.MipOptions;
import gridstep.solver.Program;
import gridstep.solver.Session;
import gridstep.solver.Solution;
import gridstep.topology.Incumbent;
import gridstep.topology.Pricer;
import gridstep.topology.StallCriterion;
import gridstep.topology.TopProblem;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * The paper's mixed-integer program for the best topology. Each topology that it finds is priced exactly, and then excluded
 * by a no-good cut.
 */
public final class TopProgram {
    /** A larger program takes seconds to build, and gives no useful bound. */
    private static final int MAX_BINARIES = 3000;

    private static final int QUICK_BINARIES = 500;
    private static final long POLL_NANOS = 20_000_000;

    private final TopProblem problem;
    private final Incumbent incumbent;
    private final Pricer pricer;
    private final Program program = new Program();
    private final Statuses statuses;
    private final OutageCopies outages;

    private TopProgram(TopProblem problem, Incumbent incumbent, Pricer pricer) {
        this.problem = problem;
        this.incumbent = incumbent;
        this.pricer = pricer;
        statuses = problem.addTarget(program);
        DispatchFormulation opf =
                DispatchFormulation.add(program, problem.opf(), statuses, Enforcement.hard(problem.limits()));
        outages = new OutageCopies(program, opf, statuses, problem.initial(), problem.maxChanges());
        program.minimise(opf.addObjective());
    }

    /** Solves the program for the bound, and then for the fewest changes among ties. */
    public static void prove(TopProblem problem, Incumbent incumbent, Pricer pricer, Budget budget) {
        StallCriterion stall = new StallCriterion(budget);
        if (budget.isSpent() || !isSmallEnough(problem)) {
            return;
        }
        incumbent.enter("Bounding the best topology");
        TopProgram milp = built(() -> new TopProgram(problem, incumbent, pricer), problem, budget)
                .orElse(null);
        if (milp == null) {
            return;
        }
        try (Session session = problem.solver().open(milp.program)) {
            if (!incumbent.isGapClosed()) {
                incumbent.raiseBound(milp.improve(session, stall.watching(incumbent)));
            }
            if (incumbent.isGapClosed()) {
                milp.breakTies(session, stall.budget());
            }
        }
    }

    /**
     * For a pricer that proves nothing, so that no topology may be excluded from the bound. Solves the program once, offers
     * its solution and any tie with fewer changes, and returns a bound on all topologies.
     */
    public static double boundOnAll(TopProblem problem, Incumbent incumbent, Pricer pricer, Budget budget) {
        TopProgram milp = new TopProgram(problem, incumbent, pricer);
        try (Session session = problem.solver().open(milp.program)) {
            Solution solution = milp.solve(session, budget);
            if (solution.hasValues() && !budget.isSpent()) {
                milp.offer(solution, budget);
            }
            if (incumbent.isProvenBy(solution.bound())) {
                milp.breakTies(session, budget);
            }
            return solution.bound();
        }
    }

    public static boolean isSmallEnough(TopProblem problem) {
        return problem.switchable().length <= MAX_BINARIES;
    }

    /** The big-M values of a large program take seconds, so it is built on a thread that is abandoned if the budget ends. */
    private static Optional<TopProgram> built(Supplier<TopProgram> build, TopProblem problem, Budget budget) {
        if (problem.switchable().length <= QUICK_BINARIES) {
            return Optional.of(build.get());
        }
        CompletableFuture<TopProgram> building = CompletableFuture.supplyAsync(build, work -> {
            Thread thread = new Thread(work, "program");
            thread.setDaemon(true);
            thread.start();
        });
        while (!building.isDone() && !budget.isSpent()) {
            LockSupport.parkNanos(POLL_NANOS);
        }
        try {
            return building.isDone() ? Optional.of(building.join()) : Optional.empty();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    /** Offers what it finds. Returns a bound on the topologies of this program that have not been offered. */
    private double improve(Session session, Budget budget) {
        double bound = Double.NEGATIVE_INFINITY;
        while (!budget.isSpent()) {
            Solution solution = solve(session, budget);
            bound = Math.max(bound, solution.bound());
            if (!solution.hasValues()) {
                break;
            }
            offer(solution, budget);
            if (!solution.isProven() || incumbent.isProvenBy(bound)) {
                break;
            }
        }
        return bound;
    }

    private Solution solve(Session session, Budget budget) {
        Map<Linear, Double> start =
                incumbent.best().map(best -> statuses.valuesAt(best.topology())).orElse(Map.of());
        return session.solve(options(problem.optimalGap() / 2).withStart(start), budget);
    }

    private void breakTies(Session session, Budget budget) {
        Linear changes = statuses.changesFrom(problem.initial());
        while (incumbent.changes() > 0 && !budget.isSpent()) {
            program.between(0, changes, incumbent.changes() - 1);
            Solution solution = session.solve(options(problem.optimalGap()), budget.quiet());
            if (!solution.hasValues()) {
                return;
            }
            offer(solution, budget);
        }
    }

    private void offer(Solution solution, Budget budget) {
        Topology topology = statuses.topology(solution);
        Budget time = StallCriterion.atLeastGrace(budget);
        pricer.consider(topology, time);
        if (time.isSpent()) {
            // Its pricing may have been cut short, so the topology must not be excluded.
            return;
        }
        program.atLeast(statuses.changesFrom(topology), Linear.ONE);
        outages.addViolated(solution);
    }

    private MipOptions options(double gap) {
        return MipOptions.DEFAULT.withGap(gap).withCutoff(incumbent.cutoff(0));
    }
}
