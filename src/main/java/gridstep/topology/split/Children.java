package gridstep.topology.split;

import gridstep.topology.split.SplitOffers.Offer;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The splits of one bus in one topology that are still in the running, each with a lower bound. Y and F are sums over the
 * moved branches, so each subset's follows from a smaller one's in a few additions. One instance is filled again and again.
 */
final class Children {
    /** The first {@link #count} of the offer's choices that are left, and for each its 1 / Y, its F and its bound. */
    int[] choices = {};

    double[] inverses = {};
    double[] couplerFlows = {};
    double[] bounds = {};
    int count;

    Offer offer = Offer.none(true);

    /** Whether every split so far was either kept or known to cut buses off. */
    boolean complete = true;

    private double[] ys = {};
    private double[] sums = {};

    void fill(ShiftFactors at, Offer next) {
        offer = next;
        int[] branches = offer.movable().branches();
        reserve(offer.choices().length, 1 << branches.length);
        int rowless = IntStream.range(0, branches.length)
                .filter(i -> !at.hasRow(branches[i]))
                .map(i -> 1 << i)
                .sum();
        complete &= rowless == 0;
        fillYs(at);
        double[] injected = injected(at.injections);
        double[] flows = sums(at, branch -> at.flows()[branch]);
        double scale = at.scale(branches);
        count = 0;
        for (int choice : offer.choices()) {
            int moved = branchesOf(choice);
            double size = Math.abs(ys[moved]);
            if (size < ShiftFactors.ILL_CONDITIONED * scale) {
                complete &= size < ShiftFactors.BRIDGE * scale;
            } else if ((moved & rowless) == 0) {
                choices[count] = choice;
                inverses[count] = 1 / ys[moved];
                couplerFlows[count] = flows[moved] - injected[choice >> branches.length];
                bounds[count++] = Double.NEGATIVE_INFINITY;
            }
        }
    }

    /** A choice's bits for the branches. */
    int branchesOf(int choice) {
        return choice & ((1 << offer.movable().branches().length) - 1);
    }

    /** By subset of the branches, Σ σ · value. It holds until the next call. */
    double[] sums(ShiftFactors at, IntToDoubleFunction byBranch) {
        int[] branches = offer.movable().branches();
        for (int i = 0; i < branches.length; i++) {
            double value =
                    at.hasRow(branches[i]) ? offer.movable().signs()[i] * byBranch.applyAsDouble(branches[i]) : 0;
            for (int subset = 0; subset < 1 << i; subset++) {
                sums[1 << i | subset] = sums[subset] + value;
            }
        }
        return sums;
    }

    /** Drops those whose bound reaches the cutoff. */
    void prune(double cutoff) {
        int left = 0;
        for (int i = 0; i < count; i++) {
            if (!(bounds[i] >= cutoff)) {
                choices[left] = choices[i];
                inverses[left] = inverses[i];
                couplerFlows[left] = couplerFlows[i];
                bounds[left++] = bounds[i];
            }
        }
        count = left;
    }

    /** Y(S + l) = Y(S) + G_ll + 2 σ_l Σ σ_m G_lm over S. */
    private void fillYs(ShiftFactors at) {
        int[] branches = offer.movable().branches();
        for (int i = 0; i < branches.length; i++) {
            int added = branches[i];
            if (at.hasRow(added)) {
                double[] coupling = sums(at, other -> at.entry(added, other));
                double own = at.entry(added, added);
                int sign = offer.movable().signs()[i];
                for (int subset = 0; subset < 1 << i; subset++) {
                    ys[1 << i | subset] = ys[subset] + own + 2 * sign * coupling[subset];
                }
            }
        }
    }

    /** By a choice's bits for the injections. */
    private double[] injected(Injections injections) {
        List<SplitOffers.Injection> movable = offer.movable().injections();
        double[] injected = new double[1 << movable.size()];
        for (int i = 0; i < movable.size(); i++) {
            double value = injections.of(movable.get(i));
            for (int subset = 0; subset < 1 << i; subset++) {
                injected[1 << i | subset] = injected[subset] + value;
            }
        }
        return injected;
    }

    private void reserve(int size, int subsets) {
        if (choices.length < size) {
            choices = new int[size];
            inverses = new double[size];
            couplerFlows = new double[size];
            bounds = new double[size];
        }
        if (ys.length < subsets) {
            ys = new double[subsets];
            sums = new double[subsets];
        }
    }
}
