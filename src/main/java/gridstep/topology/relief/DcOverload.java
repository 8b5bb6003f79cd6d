package gridstep.topology.relief;

import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Limits;
import gridstep.opf.Objective;
import gridstep.security.SecurityCriterion;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The overload of a {@link DcFactors} topology, and lower bounds on that of its children. A bound is the sum over only those
 * branches that the parent overloads, each after the outage that is worst for it there. All is per unit.
 */
final class DcOverload {
    /** A relative pivot below this is that of a bridge. */
    static final double BRIDGE = 1e-10;

    private final DcFactors factors;
    private final double[] normal;
    private final double[] emergency;

    /** The columns that may be lost. One that is the worst for some branch moves to the front. */
    private final int[] outages;

    private final double[] worst;
    private final int[] worstOutage;
    private final double[] row;
    private final double[] outageRow;
    private final double[] steps;
    private final double[] inversePivots;

    DcOverload(DcFactors factors, Limits normal, Optional<SecurityCriterion> security) {
        this.factors = factors;
        int[] branches = factors.branches;
        this.normal = Arrays.stream(branches).mapToDouble(normal::rating).toArray();
        emergency = Arrays.stream(branches)
                .mapToDouble(security.map(SecurityCriterion::limits).orElse(normal)::rating)
                .toArray();
        int[] listed = security.map(SecurityCriterion::outages).orElse(new int[0]);
        outages = IntStream.range(0, branches.length)
                .filter(column -> Arrays.binarySearch(listed, branches[column]) >= 0)
                .toArray();
        worst = new double[branches.length];
        worstOutage = new int[branches.length];
        row = worst.clone();
        outageRow = worst.clone();
        steps = worst.clone();
        inversePivots = worst.clone();
    }

    /** The overload, or any lower bound on it that reaches the cutoff. It is infinite if an outage splits the topology. */
    double value(double cutoff) {
        double[] angles = factors.angles();
        double sum = 0;
        for (int column = 0; column < angles.length; column++) {
            sum += Objective.Overload.above(Math.abs(factors.susceptances[column] * angles[column]), normal[column]);
        }
        Arrays.fill(worst, 0);
        for (int i = 0; i < outages.length && sum < cutoff; i++) {
            double added = lose(outages[i]);
            sum += added;
            if (added > 0) {
                int promoted = outages[i];
                System.arraycopy(outages, i / 2, outages, i / 2 + 1, i - i / 2);
                outages[i / 2] = promoted;
            }
        }
        return sum;
    }

    /** Fills in a bound for each child that switches one of the columns from {@code first} up to {@code end}, exclusive. */
    void boundChildren(int first, int end, double[] bounds) {
        double[] angles = factors.angles();
        for (int child = first; child < end; child++) {
            inversePivots[child] = 1 / factors.pivot(child);
            steps[child] = angles[child] * inversePivots[child];
            bounds[child] = 0;
        }
        Arrays.fill(worst, 0);
        Arrays.stream(outages).forEach(this::lose);
        for (int column = 0; column < angles.length; column++) {
            boolean overloaded = Math.abs(factors.susceptances[column] * angles[column]) > normal[column];
            if (overloaded || worst[column] > 0) {
                factors.row(column, row);
                double own = column >= first && column < end ? bounds[column] : 0;
                addIntact(column, first, overloaded ? end : first, bounds);
                if (worst[column] > 0) {
                    addAfterOutage(column, first, end, bounds);
                }
                // The child that opens the branch itself has no overload on it.
                bounds[column] = own;
            }
        }
    }

    private void addIntact(int column, int first, int end, double[] bounds) {
        double susceptance = factors.susceptances[column];
        double angle = factors.angles()[column];
        double rating = normal[column] + LimitCheck.RESOLUTION;
        for (int child = first; child < end; child++) {
            bounds[child] += positive(Math.abs(susceptance * (angle + row[child] * steps[child])) - rating);
        }
    }

    private void addAfterOutage(int column, int first, int end, double[] bounds) {
        int outage = worstOutage[column];
        factors.row(outage, outageRow);
        double susceptance = factors.susceptances[column];
        double angle = factors.angles()[column];
        double outageAngle = factors.angles()[outage];
        double pivot = 1 / factors.susceptances[outage] - factors.diagonal()[outage];
        double rating = emergency[column] + LimitCheck.RESOLUTION;
        double own = bounds[outage];
        for (int child = first; child < end; child++) {
            double coupling = outageRow[child] * inversePivots[child];
            double transfer = (outageAngle + outageRow[child] * steps[child]) / (pivot - outageRow[child] * coupling);
            double after = angle + row[child] * steps[child] + (row[outage] + row[child] * coupling) * transfer;
            bounds[child] += positive(Math.abs(susceptance * after) - rating);
        }
        // The child that opens the lost branch has no such outage.
        bounds[outage] = own;
    }

    /** Notes one outage's overloads, and returns what it adds to the sum of the worst. */
    private double lose(int outage) {
        double[] susceptances = factors.susceptances;
        if (susceptances[outage] == 0) {
            return 0;
        }
        double pivot = 1 / susceptances[outage] - factors.diagonal()[outage];
        if (Math.abs(pivot * susceptances[outage]) < BRIDGE) {
            return Double.POSITIVE_INFINITY;
        }
        double[] angles = factors.angles();
        double transfer = angles[outage] / pivot;
        factors.row(outage, outageRow);
        double added = 0;
        for (int column = 0; column < angles.length; column++) {
            double over = Math.abs(susceptances[column] * (angles[column] + outageRow[column] * transfer))
                    - emergency[column];
            if (over > LimitCheck.RESOLUTION && over > worst[column] && column != outage) {
                added += over - worst[column];
                worst[column] = over;
                worstOutage[column] = outage;
            }
        }
        return added;
    }

    /** max(0, x), without a branch, so that the loops are vectorised. */
    private static double positive(double value) {
        return 0.5 * (value + Math.abs(value));
    }
}
