package gridstep.format.matlab;

import gridstep.grid.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The places that one subscript picks, counted from 0.
 *
 * @param all whether it is a lone colon
 * @param rows the height of the matrix that gave the places, which shapes the result of a single subscript
 */
@SuppressWarnings("ArrayRecordComponent") // Short-lived, never compared, and on the path of every element access.
record Subscript(int[] places, boolean all, int rows) {

    static Subscript all(int extent, ResourceLimits resources) {
        resources.reserve(extent / 2);
        return new Subscript(IntStream.range(0, extent).toArray(), true, extent);
    }

    static Subscript of(Matrix index, ResourceLimits resources) {
        resources.reserve(index.size() / 2);
        if (index.isLogical()) {
            int[] places = IntStream.range(0, index.size())
                    .filter(i -> index.get(i) != 0)
                    .toArray();
            return new Subscript(places, false, index.rows() == 1 ? 1 : places.length);
        }
        int[] places = new int[index.size()];
        for (int i = 0; i < places.length; i++) {
            double place = index.get(i);
            if (place < 1 || place != Math.rint(place)) {
                throw new NotEvaluated("the subscript " + Words.number(place) + " is not a whole number from 1");
            }
            places[i] = (int) place - 1;
        }
        return new Subscript(places, false, index.rows());
    }

    int count() {
        return places.length;
    }

    /** The size that a dimension needs to hold these places. */
    int reach() {
        int reach = 0;
        for (int place : places) {
            reach = Math.max(reach, place + 1);
        }
        return reach;
    }

    Subscript within(int extent) {
        if (reach() > extent) {
            throw new NotEvaluated("the subscript " + reach() + " is past the end, which is " + extent);
        }
        return this;
    }

    /** The places that remain when these are deleted. */
    Subscript complement(int extent) {
        BitSet deleted = new BitSet();
        Arrays.stream(within(extent).places).forEach(deleted::set);
        return new Subscript(
                IntStream.range(0, extent).filter(i -> !deleted.get(i)).toArray(), false, 1);
    }
}
