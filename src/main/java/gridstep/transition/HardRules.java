package gridstep.transition;

import gridstep.grid.Agents;
import gridstep.grid.Grid;
import gridstep.grid.Supply;
import gridstep.grid.Topology;
import gridstep.grid.Words;
import java.util.Arrays;
import java.util.List;

/** The hard rules that can be checked without a power flow. */
final class HardRules {
    private final TransitionProblem problem;
    private final Rules rules;
    private final Grid grid;

    HardRules(TransitionProblem problem, Rules rules) {
        this.problem = problem;
        this.rules = rules;
        grid = problem.network().grid();
    }

    void check(Plan plan) throws Rejection {
        List<Topology> topologies = plan.topologies(problem.initial());
        for (int i = 0; i < plan.size(); i++) {
            String name = "Batch " + (i + 1);
            if (topologies.get(i).equals(problem.target())) {
                throw Rejection.brokenRule(name + " comes after the target is reached, where a plan ends.");
            }
            checkMembers(name, plan.batches().get(i));
            checkSupply(name, topologies.get(i), plan.batches().get(i));
        }
        checkWhole(plan, topologies.get(plan.size()));
    }

    private void checkSupply(String name, Topology before, Batch batch) throws Rejection {
        int[] cutOff = problem.supply().cutOff(before.switched(batch.opening(before)));
        if (cutOff.length > 0) {
            throw Rejection.brokenRule(name + " can cut off " + Words.list(cutOff, grid::busName) + ".");
        }
        int[] energised = problem.supply().energised(before.switched(batch.closing(before)));
        if (energised.length > 0) {
            throw Rejection.brokenRule(
                    name + " can energise what is to stay dead: " + Words.list(energised, grid::busName) + ".");
        }
    }

    /** In no order of a batch's breakers may a restored bus lose its supply, or an isolated one get it back. */
    void checkEachOrder(String name, Topology before, Batch batch) throws Rejection {
        Supply supply = problem.supply();
        for (int subset = 0; subset < (1 << batch.size()) - 1 && !supply.isConstant(); subset++) {
            Topology partial = before.switched(batch.subset(subset));
            for (int next : batch.subset(~subset & ((1 << batch.size()) - 1))) {
                int[] undone = supply.undone(partial, partial.switched(next));
                if (undone.length > 0) {
                    throw Rejection.brokenRule(name
                            + (partial.isClosed(next)
                                    ? " can interrupt the restored supply of "
                                    : " can energise again what has been isolated: ")
                            + Words.list(undone, grid::busName) + ".");
                }
            }
        }
    }

    private void checkWhole(Plan plan, Topology reached) throws Rejection {
        int[] missing = reached.changesTo(problem.target());
        if (missing.length > 0) {
            throw Rejection.brokenRule(
                    "The plan does not reach the target: it differs in " + Words.list(missing, grid::branchName) + ".");
        }
        int extra = plan.actions() - problem.necessary().length;
        if (extra > rules.extraActions()) {
            throw Rejection.brokenRule(
                    "The plan takes " + extra + " extra actions, and extraActions is " + rules.extraActions() + ".");
        }
        if (plan.size() > rules.maxBatches()) {
            throw Rejection.brokenRule(
                    "The plan has " + plan.size() + " batches, and maxBatches is " + rules.maxBatches() + ".");
        }
    }

    private void checkMembers(String name, Batch batch) throws Rejection {
        if (batch.size() == 0 || batch.size() > rules.maxBatchSize()) {
            throw Rejection.brokenRule(
                    batch.size() == 0
                            ? name + " is empty."
                            : name + " has " + batch.size() + " actions, and maxBatchSize is " + rules.maxBatchSize()
                                    + ".");
        }
        int[] fixed = Arrays.stream(batch.indices())
                .filter(branch -> !rules.switchable().contains(branch))
                .toArray();
        if (fixed.length > 0) {
            throw Rejection.brokenRule(
                    name + " operates what is not switchable: " + Words.list(fixed, grid::branchName) + ".");
        }
        Agents agents = rules.agents();
        List<String> owners = batch.branches().stream()
                .flatMap(branch -> agents.ownerName(branch).stream())
                .distinct()
                .toList();
        if (owners.size() > 1) {
            throw Rejection.brokenRule(
                    name + " mixes the branches of " + Words.list(owners) + ", and a batch has one agent.");
        }
    }
}
