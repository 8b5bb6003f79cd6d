package gridstep.topology.feeder.chain;

import static gridstep.topology.feeder.chain.Prices.CHANGES;
import static gridstep.topology.feeder.chain.Prices.EACH_END;
import static gridstep.topology.feeder.chain.Prices.END_VOLTAGE;
import static gridstep.topology.feeder.chain.Prices.HEAD_VOLTAGE;
import static gridstep.topology.feeder.chain.Prices.PARENT;
import static gridstep.topology.feeder.chain.Sweep.P;
import static gridstep.topology.feeder.chain.Sweep.Q;
import static gridstep.topology.feeder.chain.Sweep.V;

import gridstep.topology.feeder.chain.Option.Feeding;

/** The Lagrangian of a closed chain. It is convex in the power that the chain delivers and in the voltage at its tail. */
final class FeedingCost {
    private static final int MOST_SWEEPS = 8;

    /** Stands in for the resistance of ideal switches, over the largest flow. */
    private static final double LEAST_CURVATURE = 1e-7;

    private final Chains feeder;
    private final Propagation bounds;
    private final Sweep sweep;
    private final Column trial = new Column(CHANGES + 1, true);

    /** The derivatives of the last column's quantities by its tail's squared voltage. */
    private final double[] byVoltage = new double[CHANGES + 1];

    FeedingCost(Chains feeder, Propagation bounds) {
        this.feeder = feeder;
        this.bounds = bounds;
        sweep = new Sweep(feeder.options().stream()
                .mapToInt(option -> option instanceof Feeding arc ? arc.path().length() : 0)
                .max()
                .orElse(0));
    }

    /** Moves a column's tangent to its flow. The least cost at the column's voltage then has flows in proportion to that. */
    void linearise(Column column, double[] prices) {
        touch(column, prices);
        double rise = column.voltage - reference(column.option);
        for (int kind = P; kind <= Q && sweep.resistance > 0; kind++) {
            double stiffness = column.curvature * column.flow[kind];
            double free = stiffness > 0 ? stiffness / (stiffness + column.flowPrice[kind]) : 0;
            double shift = free * rise * sweep.moment[kind] / sweep.resistance;
            for (int place = 0; place < CHANGES; place++) {
                column.quantities[place] += shift * column.slopes[kind][place];
            }
        }
    }

    /**
     * A lower bound on the option's cost at every flow and voltage, from the least value of a tangent plane. It is −∞ if the
     * prices make the cost non-convex.
     *
     * @param near the column whose flow starts Newton's method
     * @param tolerance how far below the least cost the bound may stay
     */
    double lowerBound(Column near, double[] prices, double tolerance) {
        Feeding arc = feeding(near.option);
        trial.option = near.option;
        trial.voltage = bounds.highest(arc.tail());
        trial.headVoltage = near.headVoltage;
        System.arraycopy(near.flow, 0, trial.flow, 0, 2);
        trial.curvature = near.curvature;
        System.arraycopy(near.marginal, 0, trial.marginal, 0, 2);
        double best = Double.NEGATIVE_INFINITY;
        for (int count = 0; count < MOST_SWEEPS; count++) {
            descend(tolerance);
            boolean positive = touch(trial, prices);
            trial.price(prices);
            double fall = fall(P, feeder.mostP()) + fall(Q, feeder.mostQ());
            double range = trial.voltage - bounds.lowest(near.option, arc.tailEnd());
            double bound = trial.cost - Math.max(0, Column.dot(byVoltage, prices) * range) - fall;
            if (bound > best && positive && isConvex(arc, prices)) {
                best = bound;
                if (fall <= tolerance) {
                    break;
                }
            }
        }
        return best;
    }

    /** Aims at a slightly positive derivative, as the flow's lower bound is far nearer than its upper one. */
    private void descend(double tolerance) {
        for (int kind = P; kind <= Q; kind++) {
            double least = trial.flow[kind] - trial.marginal[kind] / trial.curvature;
            double margin = tolerance / (4 * trial.curvature);
            double flow = least < 0 ? 0 : (least + Math.sqrt(least * least + 4 * margin)) / 2;
            trial.flow[kind] = Math.min(flow, feeder.mostP() + trial.flow[kind]);
        }
    }

    /** How far the tangent falls between the bounds of one flow. */
    private double fall(int kind, double most) {
        double marginal = trial.marginal[kind];
        return marginal >= 0
                ? marginal * trial.flow[kind]
                : -marginal * (most - bounds.delivered(trial.option, kind) - trial.flow[kind]);
    }

    private boolean isConvex(Feeding arc, double[] prices) {
        int tail = arc.tailEnd() * EACH_END;
        int head = EACH_END - tail;
        // At this price of the tail's voltage, the cost does not depend on the head's.
        double voltagePrice = -(prices[head + HEAD_VOLTAGE]
                        + prices[head + END_VOLTAGE]
                        + prices[tail + P] * sweep.by[V][P]
                        + prices[tail + Q] * sweep.by[V][Q])
                / sweep.by[V][V];
        return sweep.isBelow(arc.path(), prices[tail + P], prices[tail + Q], voltagePrice);
    }

    /** Sets the column to the tangent plane at its flow and the tail's usual voltage, taken at the column's voltage. */
    private boolean touch(Column column, double[] prices) {
        Feeding arc = feeding(column.option);
        int tail = arc.tailEnd() * EACH_END;
        int head = EACH_END - tail;
        double p = bounds.delivered(column.option, P) + column.flow[P];
        double q = bounds.delivered(column.option, Q) + column.flow[Q];
        boolean positive = sweep.run(arc.path(), p, q, column.headVoltage);
        double gain = 1 / sweep.by[V][V];
        double rise = column.voltage - sweep.tail[V];
        byVoltage[tail + HEAD_VOLTAGE] = 0;
        byVoltage[tail + END_VOLTAGE] = 1;
        byVoltage[head + HEAD_VOLTAGE] = gain;
        byVoltage[head + END_VOLTAGE] = gain;
        double[] quantities = column.quantities;
        for (int kind = P; kind <= Q; kind++) {
            byVoltage[tail + kind] = sweep.by[V][kind] * gain;
            byVoltage[head + kind] = 0;
            quantities[tail + kind] = sweep.tail[kind] + byVoltage[tail + kind] * rise;
            quantities[head + kind] = kind == P ? -p : -q;
        }
        quantities[tail + PARENT] = 0;
        quantities[tail + HEAD_VOLTAGE] = 0;
        quantities[tail + END_VOLTAGE] = column.voltage - usual(arc.tail());
        quantities[head + PARENT] = 1;
        quantities[head + HEAD_VOLTAGE] = column.headVoltage + gain * rise - usual(arc.head());
        quantities[head + END_VOLTAGE] = quantities[head + HEAD_VOLTAGE];
        quantities[CHANGES] = arc.changes();
        setSlopes(column.slopes[P], P, tail);
        setSlopes(column.slopes[Q], Q, tail);
        column.curvature = Math.max(
                LEAST_CURVATURE / feeder.mostP(),
                2
                        * Math.abs(prices[tail + P] * sweep.resistance + prices[tail + Q] * sweep.reactance)
                        * sweep.by[P][P]);
        double next = column.headVoltage + gain * (reference(column.option) - sweep.tail[V]);
        column.headVoltage = next > Path.LOWEST_TANGENT && gain > 0 ? next : usual(arc.head());
        return positive;
    }

    /** By one flow, at a given voltage of the tail. */
    private void setSlopes(double[] slopes, int kind, int tail) {
        int head = EACH_END - tail;
        for (int place = 0; place < CHANGES; place++) {
            slopes[place] = -byVoltage[place] * sweep.by[kind][V];
        }
        slopes[tail + P] += sweep.by[kind][P];
        slopes[tail + Q] += sweep.by[kind][Q];
        slopes[tail + END_VOLTAGE] = 0;
        slopes[head + kind] = -1;
    }

    private double reference(int option) {
        Feeding arc = feeding(option);
        return Math.max(bounds.lowest(option, arc.tailEnd()), Math.min(bounds.highest(arc.tail()), usual(arc.tail())));
    }

    private double usual(int junction) {
        return feeder.junctions().get(junction).voltage();
    }

    private Feeding feeding(int option) {
        return (Feeding) feeder.options().get(option);
    }
}
