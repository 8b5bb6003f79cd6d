package gridstep.storage;

import gridstep.grid.InputException;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A call that the service will not carry out, though its input is well formed. The message is written for the user.
 * Input that is itself wrong gives an {@link InputException}.
 */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public enum Reason {
        UNSIGNED,
        FORBIDDEN,
        /** It does not exist, or the user may not know that it does. */
        NOT_FOUND,
        /** It is not in a state that allows this. */
        CONFLICT,
        TOO_LARGE,
        TOO_MANY,
        /** Something that the service depends on does not answer. */
        UNAVAILABLE
    }

    private final Reason reason;

    public Refusal(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    public static Refusal unsigned(String message) {
        return new Refusal(Reason.UNSIGNED, message);
    }

    public static Refusal forbidden(String message) {
        return new Refusal(Reason.FORBIDDEN, message);
    }

    /** @param kind what was looked for, such as "case" */
    public static Refusal notFound(String kind) {
        return new Refusal(Reason.NOT_FOUND, "There is no such " + kind + ".");
    }

    public static Refusal conflict(String message) {
        return new Refusal(Reason.CONFLICT, message);
    }

    /** The refusal that a failure stands for: one among its causes, or the database's being out of reach. */
    public static Optional<Refusal> behind(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Refusal refusal) {
                return Optional.of(refusal);
            }
            if (cause instanceof SQLException sql) {
                return ofSqlState(sql.getSQLState());
            }
            // A commit that fails carries its cause as a suppressed exception.
            if (cause.getCause() == null && cause.getSuppressed().length > 0) {
                return behind(cause.getSuppressed()[0]);
            }
        }
        return Optional.empty();
    }

    public static boolean isOutage(Throwable failure) {
        return behind(failure)
                .filter(refusal -> refusal.reason == Reason.UNAVAILABLE)
                .isPresent();
    }

    /** The classes of SQLSTATE: 08 connection, 53 resources, 57 shutdown, 23 constraint, 40 lost race. The pool gives none. */
    private static Optional<Refusal> ofSqlState(@Nullable String state) {
        if (state == null || state.matches("(08|53|57).*")) {
            return Optional.of(new Refusal(
                    Reason.UNAVAILABLE,
                    "The database does not answer. What was saved is safe: try again in a moment."));
        }
        return state.matches("(23|40).*")
                ? Optional.of(conflict("Someone changed this at the same moment. Try again."))
                : Optional.empty();
    }

    public Reason reason() {
        return reason;
    }
}
