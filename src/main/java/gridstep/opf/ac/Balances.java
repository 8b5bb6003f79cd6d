package gridstep.opf.ac;

import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Nodes;
import gridstep.solver.nlp.NonlinearProgram;
import gridstep.solver.nlp.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The equations in which what a bus draws appears: its node's two balances, and the two that give the flow of each rated
 * switch in that node, P + Σ sensitivity · drawn = 0.
 */
final class Balances {
    private final NonlinearProgram program;
    private final Grid grid;
    private final int[] active;
    private final int[] reactive;
    private final List<RatedSwitch> rated = new ArrayList<>();

    /** @param byActive by bus, the switch's share of its surplus */
    private record RatedSwitch(
            int index, int p, int q, int activeRow, int reactiveRow, double[] byActive, double[] byReactive) {}

    Balances(NonlinearProgram program, Network network, Nodes nodes, AcCase copy) {
        this.program = program;
        grid = network.grid();
        active = new int[grid.buses().size()];
        reactive = active.clone();
        for (int index : network.switches().all()) {
            if (copy.topology().isClosed(index) && Double.isFinite(copy.limits().rating(index))) {
                addFlows(network, nodes, index);
            }
        }
    }

    void setNode(int bus, int activeBalance, int reactiveBalance) {
        active[bus] = activeBalance;
        reactive[bus] = reactiveBalance;
    }

    /** The node's balances at both ends of a branch, in the order of a {@link BranchTerm}'s powers. */
    int[] at(Branch branch) {
        return new int[] {active[branch.from()], reactive[branch.from()], active[branch.to()], reactive[branch.to()]};
    }

    /** The bus draws linear · x + quadratic · x² of active power. */
    void drawActive(int bus, int variable, double linear, double quadratic) {
        program.add(active[bus], variable, linear, quadratic);
        rated.stream()
                .filter(each -> each.byActive[bus] != 0)
                .forEach(each -> program.add(
                        each.activeRow, variable, each.byActive[bus] * linear, each.byActive[bus] * quadratic));
    }

    void drawReactive(int bus, int variable, double linear, double quadratic) {
        program.add(reactive[bus], variable, linear, quadratic);
        rated.stream()
                .filter(each -> each.byReactive[bus] != 0)
                .forEach(each -> program.add(
                        each.reactiveRow, variable, each.byReactive[bus] * linear, each.byReactive[bus] * quadratic));
    }

    void draw(Branch branch, BranchTerm term, int[] variables, double[] penalties) {
        program.add(term, variables, at(branch), penalties);
        for (RatedSwitch each : rated) {
            double[] weights = {
                each.byActive[branch.from()],
                each.byReactive[branch.from()],
                each.byActive[branch.to()],
                each.byReactive[branch.to()]
            };
            if (Arrays.stream(weights).anyMatch(weight -> weight != 0)) {
                program.add(
                        weighted(term, weights),
                        variables,
                        new int[] {each.activeRow, each.reactiveRow, each.activeRow, each.reactiveRow},
                        new double[0]);
            }
        }
    }

    /** @param voltages the variables, by bus */
    void limitSwitches(Limits limits, int[] voltages) {
        for (RatedSwitch each : rated) {
            Branch branch = grid.branch(each.index);
            int scale = branch.ratingBasis().current() ? voltages[branch.from()] : program.constant(1);
            program.add(
                    rating(limits.rating(each.index)),
                    new int[] {each.p, each.q, scale, program.constant(0)},
                    new int[0],
                    new double[] {NonlinearProgram.LIMIT});
        }
    }

    private void addFlows(Network network, Nodes nodes, int index) {
        double[] unit = new double[grid.branches().size()];
        unit[index] = 1;
        double[] byActive = nodes.forActivePower().sensitivities(unit);
        double[] byReactive = nodes.sensitivities(unit);
        int block = program.block();
        RatedSwitch flows = new RatedSwitch(
                index,
                program.variable(block, 0),
                program.variable(block, 0),
                program.equation(block, dot(byActive, network.activeDemand())),
                program.equation(block, dot(byReactive, network.reactiveDemand())),
                byActive,
                byReactive);
        program.add(flows.activeRow, flows.p, 1, 0);
        program.add(flows.reactiveRow, flows.q, 1, 0);
        rated.add(flows);
    }

    /** A branch's four powers, each times a weight, without its limits. */
    private static Term weighted(BranchTerm term, double[] weights) {
        double[] scaled = new double[BranchTerm.POWERS + term.inequalities()];
        return (at, multipliers, values, gradients, hessian) -> {
            for (int f = 0; f < weights.length; f++) {
                scaled[f] = weights[f] * multipliers[f];
            }
            term.evaluate(at, scaled, values, gradients, hessian);
            for (int k = 0; k < Term.VARIABLES * weights.length; k++) {
                gradients[k] *= weights[k / Term.VARIABLES];
            }
            for (int f = 0; f < weights.length; f++) {
                values[f] *= weights[f];
            }
        };
    }

    /** (P² + Q² − rating² · V²) / (2 · rating), as a function of P, Q and V. */
    private static Term rating(double rating) {
        return (at, multipliers, values, gradients, hessian) -> {
            double[] curvatures = {1 / rating, 1 / rating, -rating, 0};
            Arrays.fill(hessian, 0);
            values[0] = 0;
            for (int i = 0; i < Term.VARIABLES; i++) {
                values[0] += curvatures[i] * at[i] * at[i] / 2;
                gradients[i] = curvatures[i] * at[i];
                hessian[i * (i + 3) / 2] = multipliers[0] * curvatures[i];
            }
        };
    }

    private static double dot(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(i -> one[i] * other[i])
                .sum();
    }
}
