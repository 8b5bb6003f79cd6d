package gridstep.grid;

import java.util.Arrays;
import java.util.List;

/**
 * How the members of a {@link VoltageControl} share its reactive power: offset + key · total. Each is at the same point of
 * its range, so they reach their limits together. Where some have no limit, those share equally, and the others idle.
 */
public record ReactiveSharing(double[] offsets, double[] keys) {

    public static ReactiveSharing of(List<Limits.Range> ranges) {
        double[] keys = ranges.stream()
                .mapToDouble(range -> Math.max(0, range.max() - range.min()))
                .toArray();
        double width = Arrays.stream(keys).sum();
        boolean unlimited = !Double.isFinite(width);
        double[] bases = ranges.stream()
                .mapToDouble(range -> unlimited ? Math.max(range.min(), Math.min(0, range.max())) : range.min())
                .toArray();
        Arrays.setAll(keys, i -> unlimited ? (Double.isFinite(keys[i]) ? 0 : 1) : width == 0 ? 1 : keys[i]);
        double sum = Arrays.stream(keys).sum();
        Arrays.setAll(keys, i -> keys[i] / sum);
        double base = Arrays.stream(bases).sum();
        Arrays.setAll(bases, i -> bases[i] - keys[i] * base);
        return new ReactiveSharing(bases, keys);
    }

    public double output(int member, double total) {
        return offsets[member] + keys[member] * total;
    }
}
