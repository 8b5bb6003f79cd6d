package gridstep.topology.ac;

import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.VerifiedDispatch;
import gridstep.opf.ac.AcOptimum;
import gridstep.opf.ac.AcProgram;
import gridstep.opf.ac.SecureDispatch;
import gridstep.solver.Budget;
import gridstep.topology.Incumbent;
import gridstep.topology.Pricer;
import gridstep.topology.TargetCost;
import gridstep.topology.TopProblem;
import gridstep.topology.levels.Scorer;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Prices topologies by the AC optimal power flow, two at a time. Each starts from a given neighbour, so threads change no answer. */
public final class AcPricer implements Pricer, Scorer {
    private final TopProblem problem;
    private final Incumbent incumbent;
    private final AcProgram program;
    private @Nullable AcProgram second;

    public AcPricer(Incumbent incumbent) {
        this.incumbent = incumbent;
        problem = incumbent.problem();
        program = newProgram();
    }

    public TopProblem problem() {
        return problem;
    }

    /** The initial topology's optimum, from a flat start or else from the power flow of the given dispatch. */
    public AcOptimum initial(Budget budget) {
        AcOptimum optimum = program.solve(budget);
        if (!optimum.converged() && !budget.isSpent()) {
            optimum = AcProgram.cheapest(problem.opf(), problem.initial(), problem.switchable(), problem.dispatch())
                    .solve(budget);
        }
        offer(optimum, budget);
        return optimum;
    }

    @Override
    public Optional<Candidate> score(Topology topology, Budget budget) {
        return verified(program.solve(topology, null, Double.POSITIVE_INFINITY, budget));
    }

    @Override
    public void confirm(Candidate scored, Budget budget) {
        Topology topology = scored.topology();
        double cutoff = topology.equals(problem.initial())
                ? Double.POSITIVE_INFINITY
                : incumbent.worthOffering(problem.changes(topology));
        if (!incumbent.hasSeen(topology)) {
            // A local optimum bounds nothing.
            incumbent.offer(
                    topology,
                    new TargetCost(SecureDispatch.of(problem.opf(), scored, cutoff, budget), Double.NEGATIVE_INFINITY));
        }
    }

    @Override
    public void consider(Topology topology, Budget budget) {
        if (!incumbent.hasSeen(topology)) {
            offer(program.solve(topology, null, incumbent.cutoff(topology), budget), budget);
        }
    }

    /** The optimum on the power flow, where it has one. */
    public Optional<Candidate> verified(AcOptimum optimum) {
        return Optional.of(optimum)
                .filter(AcOptimum::converged)
                .flatMap(found -> VerifiedDispatch.of(problem.opf(), found.topology(), found.dispatch()))
                .map(VerifiedDispatch::candidate);
    }

    void offer(AcOptimum optimum, Budget budget) {
        if (optimum.value() < incumbent.cutoff(optimum.topology())
                || optimum.topology().equals(problem.initial())) {
            verified(optimum).ifPresent(found -> confirm(found, budget));
        }
    }

    /** @param cutoff a topology that seems to cost more than this is not solved to the end */
    List<AcOptimum> price(List<Topology> topologies, AcOptimum near, double cutoff, Budget budget) {
        AcOptimum[] optima = new AcOptimum[topologies.size()];
        AtomicInteger next = new AtomicInteger();
        Consumer<AcProgram> work = own -> {
            for (int i = next.getAndIncrement(); i < optima.length; i = next.getAndIncrement()) {
                optima[i] = own.solve(topologies.get(i), near, cutoff, budget);
            }
        };
        CompletableFuture<Void> other = optima.length < 2
                ? CompletableFuture.completedFuture(null)
                : CompletableFuture.runAsync(() -> work.accept(second()), task -> new Thread(task).start());
        work.accept(program);
        other.join();
        return List.of(optima);
    }

    double loss(AcOptimum at, int branch) {
        return program.loss(at, branch);
    }

    private AcProgram second() {
        if (second == null) {
            second = newProgram();
        }
        return second;
    }

    private AcProgram newProgram() {
        return AcProgram.cheapest(problem.opf(), problem.initial(), problem.switchable(), null);
    }
}
