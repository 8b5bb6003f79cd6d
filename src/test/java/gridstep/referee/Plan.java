package gridstep.referee;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Batches from a topology. Where its dispatches differ, the generators ramp from one to the next between batches. */
record Plan(int initial, Dispatch first, List<Batch> batches, Dispatch last) {
    private static final int RAMP_POINTS = 8;

    record Batch(int branches, Dispatch dispatch) {}

    enum Phase {
        START,
        RAMP,
        PARTIAL,
        REST,
        OUTAGE
    }

    /** One state that the grid can pass through. */
    record Moment(Phase phase, int open, Dispatch dispatch) {
        @Override
        public String toString() {
            return phase + " with " + Grid.rows(open) + " open, at " + dispatch.mw() + " MW";
        }
    }

    static Plan fixed(int initial, Dispatch dispatch, List<Integer> batches) {
        return new Plan(
                initial,
                dispatch,
                batches.stream().map(batch -> new Batch(batch, dispatch)).toList(),
                dispatch);
    }

    /** The topologies that a batch leaves when some of its breakers have operated, but not all. */
    static IntStream partialExecutions(int before, int batch) {
        return Grid.subsets(batch).filter(part -> part != 0 && part != batch).map(part -> before ^ part);
    }

    Plan then(Batch batch) {
        return new Plan(
                initial,
                first,
                Stream.concat(batches.stream(), Stream.of(batch)).toList(),
                last);
    }

    List<Integer> order() {
        return batches.stream().map(Batch::branches).toList();
    }

    int after(int count) {
        return order().stream().limit(count).reduce(initial, (open, batch) -> open ^ batch);
    }

    int target() {
        return after(batches.size());
    }

    double movedMw() {
        double moved = 0;
        Dispatch at = first;
        for (Batch batch : batches) {
            moved += at.movedMw(batch.dispatch);
            at = batch.dispatch;
        }
        return moved + at.movedMw(last);
    }

    List<Moment> moments() {
        List<Moment> moments = new ArrayList<>(List.of(new Moment(Phase.START, initial, first)));
        int open = initial;
        Dispatch at = first;
        for (Batch batch : batches) {
            moments.addAll(ramp(open, at, batch.dispatch));
            partialExecutions(open, batch.branches)
                    .forEach(partial -> moments.add(new Moment(Phase.PARTIAL, partial, batch.dispatch)));
            open ^= batch.branches;
            at = batch.dispatch;
            moments.add(new Moment(Phase.REST, open, at));
        }
        moments.addAll(ramp(open, at, last));
        moments.add(new Moment(Phase.REST, open, last));
        return moments;
    }

    private static List<Moment> ramp(int open, Dispatch from, Dispatch to) {
        return IntStream.rangeClosed(1, from.equals(to) ? 0 : RAMP_POINTS)
                .mapToObj(point -> point == RAMP_POINTS
                        ? new Moment(Phase.REST, open, to)
                        : new Moment(Phase.RAMP, open, from.toward(to, (double) point / RAMP_POINTS)))
                .toList();
    }
}
