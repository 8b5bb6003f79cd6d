package gridstep.api;

import gridstep.grid.InputException;
import gridstep.grid.Words;
import gridstep.library.Uploads;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads what a client gave, and refuses with the name of the field. */
public final class Given {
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

    /** A body that is a file. {@link Guard} has refused a length that was stated; this refuses one that was not. */
    static byte[] file(InputStream body, Uploads uploads) {
        try {
            byte[] content = body.readNBytes(uploads.maxBytes() + 1);
            if (content.length > uploads.maxBytes()) {
                throw uploads.tooLarge();
            }
            return content;
        } catch (IOException e) {
            throw new InputException("The file did not arrive whole.", e);
        }
    }
}
