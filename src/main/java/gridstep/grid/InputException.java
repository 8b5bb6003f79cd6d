package gridstep.grid;

/** Input that Gridstep refuses. The message is written for the user, and names the cause. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The same refusal, led by the file or field that it was found in. */
    public InputException in(String place) {
        return new InputException(place + ": " + getMessage(), this);
    }
}
