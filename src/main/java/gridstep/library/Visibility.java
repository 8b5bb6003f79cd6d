package gridstep.library;

import java.util.Locale;

/** Who can see a case, besides its owner. */
public enum Visibility {
    PRIVATE,
    GROUP,
    EVERYONE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
