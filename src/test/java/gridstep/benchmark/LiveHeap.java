package gridstep.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** The most that a piece of work keeps on the heap, sampled after full collections while it runs and at its end. */
final class LiveHeap {
    private static final int SAMPLES = 20;

    private LiveHeap() {}

    /** @param seconds about how long the work takes when nothing stops it */
    static double peak(double seconds, Supplier<?> work) {
        long before = live();
        long most = before;
        CompletableFuture<?> running = CompletableFuture.supplyAsync(work);
        while (!running.isDone()) {
            LockSupport.parkNanos((long) (1e9 * seconds / SAMPLES));
            most = Math.max(most, live());
        }
        Object result = running.join();
        most = Math.max(most, live());
        Reference.reachabilityFence(result);
        return most - before;
    }

    /** As the collector left it, without what has been allocated since. */
    private static long live() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getCollectionUsage() != null)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
    }
}
