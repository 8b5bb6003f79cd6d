package gridstep.storage;

import java.util.List;
import java.util.function.Function;

/**
 * A part of a list.
 *
 * @param more whether items follow these
 */
public record Page<T>(List<T> items, boolean more) {

    public Page {
        items = List.copyOf(items);
    }

    public <V> Page<V> map(Function<T, V> view) {
        return new Page<>(items.stream().map(view).toList(), more);
    }
}
