package gridstep.topology.split;

import gridstep.flow.dc.DcNetwork;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Topology;
import gridstep.opf.Objective;
import gridstep.security.SecurityCriterion;
import gridstep.topology.TopProblem;
import java.util.Arrays;

/** The overload at a given dispatch. A child's bound is the sum over only those branches that its parent overloads. */
final class OverloadBounds implements SplitBounds {
    private final double baseMva;
    private final int[] branches;
    private final Limits normal;
    private final Limits emergency;

    /** By branch, the flows that keep the hard limits. */
    private final Limits.Range[] allowed;

    /** One that adds to the overload moves toward the front. */
    private final int[] outages;

    private double[] overloadedFor = {};
    private int[] overloaded = {};

    OverloadBounds(TopProblem problem) {
        Grid grid = problem.network().grid();
        baseMva = grid.baseMva();
        branches = Arrays.stream(problem.network().branches())
                .filter(problem.allClosed()::isClosed)
                .toArray();
        normal = problem.opf().normalLimits();
        emergency = problem.security().map(SecurityCriterion::limits).orElse(normal);
        outages = problem.security().map(SecurityCriterion::outages).orElse(new int[0]);
        allowed = new Limits.Range[grid.branches().size()];
        Arrays.stream(branches)
                .forEach(branch -> allowed[branch] =
                        DcNetwork.flowRange(grid, problem.limits(), branch, 2 * LimitCheck.RESOLUTION));
    }

    @Override
    public void prune(ShiftFactors at, Children children, double cutoff) {
        double[] flows = at.flows();
        if (flows != overloadedFor) {
            overloadedFor = flows;
            overloaded = Arrays.stream(branches)
                    .filter(branch -> Math.abs(flows[branch]) > normal.rating(branch))
                    .toArray();
        }
        Arrays.fill(children.bounds, 0, children.count, 0);
        for (int branch : overloaded) {
            double[] u = children.sums(at, moved -> at.entry(moved, branch));
            for (int i = 0; i < children.count; i++) {
                double after = flows[branch]
                        - u[children.branchesOf(children.choices[i])] * children.couplerFlows[i] * children.inverses[i];
                children.bounds[i] += baseMva * Objective.Overload.above(Math.abs(after), normal.rating(branch));
            }
            children.prune(cutoff);
        }
    }

    /** It is exact where it is below the cutoff, and infinite outside the hard limits. */
    @Override
    public double bound(ShiftFactors at, double cutoff) {
        Topology lines = at.target().lines();
        double sum = 0;
        for (int branch : branches) {
            double flow = at.flows()[branch];
            if (lines.isClosed(branch) && (flow < allowed[branch].min() || flow > allowed[branch].max())) {
                return Double.POSITIVE_INFINITY;
            }
            sum += baseMva * Objective.Overload.above(Math.abs(flow), normal.rating(branch));
        }
        double[] worst = new double[outages.length == 0 ? 0 : allowed.length];
        for (int i = 0; i < outages.length && sum < cutoff; i++) {
            int outage = outages[i];
            double added = lines.isClosed(outage) ? lose(at, outage, worst) : 0;
            sum += baseMva * added;
            if (added > 0) {
                System.arraycopy(outages, i / 2, outages, i / 2 + 1, i - i / 2);
                outages[i / 2] = outage;
            }
        }
        return sum;
    }

    /** Notes one outage's overloads, and returns what it adds to the sum of each branch's worst. */
    private double lose(ShiftFactors at, int outage, double[] worst) {
        double relative = Math.abs(at.entry(outage, outage)) / at.scale(new int[] {outage});
        if (relative < ShiftFactors.ILL_CONDITIONED) {
            return relative < ShiftFactors.BRIDGE ? Double.POSITIVE_INFINITY : 0;
        }
        double[] after = at.flows().clone();
        at.addRow(-after[outage] / at.entry(outage, outage), outage, after);
        double added = 0;
        for (int branch : branches) {
            double over = Objective.Overload.above(Math.abs(after[branch]), emergency.rating(branch));
            if (over > worst[branch]) {
                added += over - worst[branch];
                worst[branch] = over;
            }
        }
        return added;
    }
}
