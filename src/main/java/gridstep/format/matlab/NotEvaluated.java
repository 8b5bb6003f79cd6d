package gridstep.format.matlab;

/** An expression cannot be evaluated. What it was assigned to becomes {@link Value.Unknown}. */
final class NotEvaluated extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int line;

    NotEvaluated(String reason) {
        this(new Value.Unknown(0, reason));
    }

    NotEvaluated(Value.Unknown origin) {
        super(origin.reason(), null, false, false);
        line = origin.line();
    }

    /** The first cause, placed on the given line unless it came from an earlier one. */
    Value.Unknown at(int statementLine) {
        return new Value.Unknown(line > 0 ? line : statementLine, String.valueOf(getMessage()));
    }

    static Value known(Value value) {
        if (value instanceof Value.Unknown unknown) {
            throw new NotEvaluated(unknown);
        }
        return value;
    }

    static Matrix matrix(Value value) {
        if (known(value) instanceof Matrix matrix) {
            return matrix;
        }
        throw value instanceof Value.Ragged ragged
                ? new NotEvaluated(ragged.fault())
                : new NotEvaluated("numbers are expected here, not text, a cell array or a struct");
    }

    static double scalar(Value value) {
        Matrix matrix = matrix(value);
        if (!matrix.isScalar()) {
            throw new NotEvaluated("one number is expected here, not a " + matrix.shape() + " matrix");
        }
        return matrix.get(0);
    }

    static String text(Value value) {
        if (known(value) instanceof Value.Chars chars) {
            return chars.text();
        }
        throw new NotEvaluated("text is expected here");
    }
}
