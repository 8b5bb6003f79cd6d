package gridstep.api;

import gridstep.format.Text;
import gridstep.grid.InputException;
import gridstep.grid.Words;
import gridstep.storage.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads what a client gave, and refuses with the name of the field. */
public final class Given {
    /** A request for the largest case, with a value for each generator, is far smaller. */
    private static final int TEXT_BYTES = 8 << 20;

    private Given() {}

    public static <T> T body(@Nullable T body) {
        if (body == null) {
            throw new InputException("The body must be a JSON object, as /q/openapi describes it.");
        }
        return body;
    }

    public static <T> T required(String field, @Nullable T value) {
        if (value == null) {
            throw new InputException(field + ": it is missing.");
        }
        return value;
    }

    static <E extends Enum<E>> E choice(String field, String word, Class<E> type) {
        List<E> choices = List.of(type.getEnumConstants());
        return choices.stream()
                .filter(choice -> choice.name().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> new InputException(field + ": it is one of "
                        + Words.list(choices.stream()
                                .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                                .toList()) + "."));
    }

    /** A body that is a request, or a study's settings. */
    static String text(InputStream body) {
        byte[] content = file(body);
        if (content.length > TEXT_BYTES) {
            throw new Refusal(Refusal.Reason.TOO_LARGE, "A request can have " + (TEXT_BYTES >> 20) + " MB at most.");
        }
        return Text.decode(content);
    }

    /** A body that is a file. {@link Guard} refuses a stated length over the limit, and Quarkus cuts off any other. */
    static byte[] file(InputStream body) {
        try {
            return body.readAllBytes();
        } catch (IOException e) {
            throw new InputException("The file did not arrive whole.", e);
        }
    }
}
