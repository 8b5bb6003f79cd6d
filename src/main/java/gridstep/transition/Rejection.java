package gridstep.transition;

/** Why a plan, or a whole transition, cannot be scored. The message is a sentence for the user. */
public final class Rejection extends Exception {
    private static final long serialVersionUID = 1L;

    private final boolean conclusive;

    private Rejection(String message, boolean conclusive) {
        super(message, null, false, false);
        this.conclusive = conclusive;
    }

    /** A hard rule is broken. */
    public static Rejection brokenRule(String message) {
        return new Rejection(message, true);
    }

    /** Nothing is known: the time was too short, or an end has no power flow solution. */
    public static Rejection undecided(String message) {
        return new Rejection(message, false);
    }

    public boolean isConclusive() {
        return conclusive;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
