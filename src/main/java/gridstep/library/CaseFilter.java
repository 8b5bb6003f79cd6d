package gridstep.library;

import org.jspecify.annotations.Nullable;

/**
 * Which cases to list.
 *
 * @param search words that must all occur in the name, the description or the tags
 * @param mine only the user's own
 */
public record CaseFilter(String search, @Nullable String tag, boolean mine) {
    public static final CaseFilter ALL = new CaseFilter("", null, false);
}
