package gridstep.storage;

import gridstep.grid.InputException;
import org.jspecify.annotations.Nullable;

/** Checks of the text that users give to be stored. */
public final class Texts {
    public static final int NAME_LENGTH = 200;
    public static final int PROSE_LENGTH = 4000;

    private Texts() {}

    public static String required(String field, @Nullable String text, int maxLength) {
        String checked = optional(field, text, maxLength);
        if (checked.isEmpty()) {
            throw new InputException(field + ": it cannot be empty.");
        }
        return checked;
    }

    /** The text without the space around it; empty if there is none. */
    public static String optional(String field, @Nullable String text, int maxLength) {
        String stripped = text == null ? "" : storable(text).strip();
        if (stripped.length() > maxLength) {
            throw new InputException(field + ": it can have " + maxLength + " characters at most.");
        }
        return stripped;
    }

    /** PostgreSQL cannot hold the character zero. */
    public static String storable(String text) {
        return text.replace('\0', '\uFFFD');
    }

    /** Cuts text that is stored whatever it is, such as the name in a failed sign-in. */
    public static String shortened(String text, int maxLength) {
        return storable(text.length() <= maxLength ? text : text.substring(0, maxLength - 1) + "…");
    }
}
