package gridstep.topology.feeder.chain;

import gridstep.linalg.SparseLdl;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Mehrotra's primal-dual method for the prices that maximise the sum of each group's least cost. The primal problem has a convex
 * combination of each group's columns, in which each price's quantities add up to 0. Only the prices matter: any give a valid
 * bound, however far from converged.
 */
final class PrimalDualMethod {
    private static final double TO_BOUNDARY = 0.97;
    private static final double LEAST_CENTRING = 0.02;

    /** A price that no choice depends on has no curvature of its own. */
    private static final double REGULARISATION = 1e-9;

    private final List<Group> groups;

    /** The prices from this index on are constants. */
    private final int unknowns;

    /** By group, the places of its unknown prices. */
    private final int[][] free;

    private final double[] entries;

    /** A chain that returns to its junction has prices twice, so these entries and their transposes lie on the diagonal. */
    private final int[] mirrored;

    private final SparseLdl factors;
    private final double[] rightSide;
    private final double[] ranges;
    private final double[] centred;
    private int products;
    private double primalStep;
    private double dualStep;

    /** @param ranges by unknown price, the size of its quantities */
    PrimalDualMethod(List<Group> groups, double[] ranges) {
        this.groups = groups;
        this.ranges = ranges;
        unknowns = ranges.length;
        free = groups.stream()
                .map(group -> IntStream.range(0, group.indices.length)
                        .filter(place -> group.indices[place] < unknowns)
                        .toArray())
                .toArray(int[][]::new);
        IntStream.Builder rows = IntStream.builder();
        IntStream.Builder columns = IntStream.builder();
        IntStream.Builder twice = IntStream.builder();
        IntStream.range(0, unknowns).forEach(rows.andThen(columns));
        int entry = unknowns;
        for (int index = 0; index < free.length; index++) {
            for (int i = 0; i < free[index].length; i++) {
                for (int j = 0; j <= i; j++, entry++) {
                    int row = groups.get(index).indices[free[index][i]];
                    int column = groups.get(index).indices[free[index][j]];
                    rows.add(row);
                    columns.add(column);
                    if (row == column && i != j) {
                        twice.add(entry);
                    }
                }
            }
        }
        int[] rowOfEntry = rows.build().toArray();
        int[] columnOfEntry = columns.build().toArray();
        factors = new SparseLdl(unknowns, unknowns, rowOfEntry, columnOfEntry);
        mirrored = twice.build().toArray();
        entries = new double[rowOfEntry.length];
        rightSide = new double[unknowns];
        centred = new double
                [Arrays.stream(free).mapToInt(places -> places.length).max().orElse(0)];
    }

    /** Starts on the central path of the dual, at this duality gap. The columns must be priced. */
    void start(double gap, double mostFlow) {
        products = 0;
        for (Group group : groups) {
            for (Column column : group.columns) {
                products += 1 + column.slopes.length;
            }
        }
        for (Group group : groups) {
            group.centre(gap / products, mostFlow);
        }
    }

    /** The sum of the complementary products. */
    double gap() {
        return gapAfter(0, 0);
    }

    /** One iteration, from priced columns. Returns the share of the primal residuals that it removes. */
    double step(double[] prices) {
        double gap = gap();
        factorise(gap / products);
        solve(0, 0, prices.length);
        double predicted = gapAfter(primalStep, dualStep) / gap;
        double centring = Math.max(LEAST_CENTRING, predicted * predicted);
        double[] steps = solve(centring * gap / products, primalStep * dualStep, prices.length);
        for (int index = 0; index < unknowns; index++) {
            prices[index] += dualStep * steps[index];
        }
        groups.forEach(group -> group.move(primalStep, dualStep));
        return primalStep;
    }

    private void factorise(double product) {
        Arrays.fill(entries, 0);
        for (int index = 0; index < unknowns; index++) {
            entries[index] = REGULARISATION * ranges[index] * ranges[index] / product;
        }
        int first = unknowns;
        for (int index = 0; index < free.length; index++) {
            Group group = groups.get(index);
            int[] places = free[index];
            eliminate(group);
            for (Column column : group.columns) {
                for (int i = 0; i < places.length; i++) {
                    centred[i] = column.reduced[places[i]] - group.mean[places[i]];
                }
                addOuterProduct(first, places.length, column.scale);
                for (int kind = 0; kind < column.slopes.length; kind++) {
                    for (int i = 0; i < places.length; i++) {
                        centred[i] = column.slopes[kind][places[i]];
                    }
                    addOuterProduct(first, places.length, column.weight * column.flow[kind] / pivot(column, kind));
                }
            }
            first += places.length * (places.length + 1) / 2;
        }
        for (int entry : mirrored) {
            entries[entry] *= 2;
        }
        factors.factorise(entries);
    }

    private void addOuterProduct(int first, int size, double scale) {
        int entry = first;
        for (int i = 0; i < size; i++) {
            double factor = scale * centred[i];
            for (int j = 0; j <= i; j++) {
                entries[entry++] += factor * centred[j];
            }
        }
    }

    private static void eliminate(Group group) {
        group.scale = 0;
        Arrays.fill(group.mean, 0);
        for (Column column : group.columns) {
            System.arraycopy(column.quantities, 0, column.reduced, 0, column.reduced.length);
            double resistance = column.slack;
            for (int kind = 0; kind < column.slopes.length; kind++) {
                double bound = boundFlow(column, kind);
                resistance += column.curvature * column.flow[kind] * bound;
                add(column.reduced, -bound, column.slopes[kind]);
            }
            column.scale = column.weight / resistance;
            group.scale += column.scale;
            add(group.mean, column.scale, column.reduced);
        }
        for (int i = 0; i < group.mean.length; i++) {
            group.mean[i] /= group.scale;
        }
    }

    /**
     * Newton's step towards one value of every complementary product.
     *
     * @param correction the share of the last step's second-order terms to allow for
     */
    private double[] solve(double product, double correction, int prices) {
        Arrays.fill(rightSide, 0);
        for (Group group : groups) {
            addRightSide(group, product, correction);
        }
        double[] steps = Arrays.copyOf(factors.solve(rightSide), prices);
        primalStep = 1;
        dualStep = 1;
        for (Group group : groups) {
            group.gather(steps, group.priceSteps);
            group.levelStep += Column.dot(group.mean, group.priceSteps);
            for (Column column : group.columns) {
                recover(group, column);
            }
        }
        return steps;
    }

    private void addRightSide(Group group, double product, double correction) {
        double[] sum = group.priceSteps;
        Arrays.fill(sum, 0);
        double missing = 1;
        for (Column column : group.columns) {
            double target = product - (correction > 0 ? correction * column.weightStep * column.slackStep : 0);
            column.residual = target / column.weight - column.cost + group.level;
            for (int kind = 0; kind < column.slopes.length; kind++) {
                double flow = column.flow[kind];
                double second = (column.flowStep[kind] + flow * column.weightStep) * column.flowPriceStep[kind];
                double aim = (product - (correction > 0 ? correction * second : 0)) / column.weight;
                double free = (aim - flow * column.marginal[kind]) / pivot(column, kind);
                column.flowResidual[kind] = column.weight * free;
                column.residual += flow * (column.marginal[kind] + column.curvature * free);
                add(sum, column.flowResidual[kind], column.slopes[kind]);
            }
            missing -= column.weight + column.scale * column.residual;
        }
        group.levelStep = missing / group.scale;
        for (Column column : group.columns) {
            add(sum, column.weight, column.quantities);
            add(sum, column.scale * (column.residual + group.levelStep), column.reduced);
        }
        for (int i = 0; i < sum.length; i++) {
            if (group.indices[i] < unknowns) {
                rightSide[group.indices[i]] += sum[i];
            }
        }
    }

    private void recover(Group group, Column column) {
        column.weightStep =
                column.scale * (column.residual + group.levelStep - Column.dot(column.reduced, group.priceSteps));
        double slack = column.cost + Column.dot(column.quantities, group.priceSteps) - group.level - group.levelStep;
        for (int kind = 0; kind < column.slopes.length; kind++) {
            double flow = column.flow[kind];
            double change = Column.dot(column.slopes[kind], group.priceSteps);
            double step = column.flowResidual[kind]
                    - boundFlow(column, kind) * column.weightStep
                    - column.weight * flow * change / pivot(column, kind);
            double price = column.marginal[kind] + change + column.curvature * step / column.weight;
            column.flowStep[kind] = step;
            column.flowPriceStep[kind] = price - column.flowPrice[kind];
            slack -= flow * price;
            primalStep = limit(primalStep, column.weight * flow, step + flow * column.weightStep);
            dualStep = limit(dualStep, column.flowPrice[kind], column.flowPriceStep[kind]);
        }
        column.slackStep = slack - column.slack;
        primalStep = limit(primalStep, column.weight, column.weightStep);
        dualStep = limit(dualStep, column.slack, column.slackStep);
    }

    private double gapAfter(double primal, double dual) {
        double gap = 0;
        for (Group group : groups) {
            for (Column column : group.columns) {
                double weight = column.weight + (primal > 0 ? primal * column.weightStep : 0);
                gap += weight * (column.slack + (dual > 0 ? dual * column.slackStep : 0));
                for (int kind = 0; kind < column.slopes.length; kind++) {
                    gap += (weight * column.flow[kind] + (primal > 0 ? primal * column.flowStep[kind] : 0))
                            * (column.flowPrice[kind] + (dual > 0 ? dual * column.flowPriceStep[kind] : 0));
                }
            }
        }
        return gap;
    }

    private static double pivot(Column column, int kind) {
        return column.flowPrice[kind] + column.curvature * column.flow[kind];
    }

    /** The part of a flow that its lower bound, and not its cost, holds in place. */
    private static double boundFlow(Column column, int kind) {
        return column.flow[kind] * column.flowPrice[kind] / pivot(column, kind);
    }

    private static double limit(double length, double value, double step) {
        return TO_BOUNDARY * value + length * step < 0 ? -TO_BOUNDARY * value / step : length;
    }

    private static void add(double[] sum, double factor, double[] vector) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * vector[i];
        }
    }
}
