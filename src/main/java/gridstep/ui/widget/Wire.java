package gridstep.ui.widget;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** JSON for the elements in frontend/. */
final class Wire {
    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final double PRECISION = 1e5;

    private Wire() {}

    static String json(@Nullable Object value) {
        return MAPPER.valueToTree(value).toString();
    }

    /** Five decimals are more than a page shows, and a third of the bytes. What is not finite becomes null. */
    static List<@Nullable Double> rounded(List<? extends @Nullable Double> values) {
        List<@Nullable Double> rounded = new ArrayList<>();
        for (Double value : values) {
            rounded.add(value == null || !Double.isFinite(value) ? null : Math.rint(value * PRECISION) / PRECISION);
        }
        return rounded;
    }
}
