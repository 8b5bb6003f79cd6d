package gridstep.format.matlab;

import gridstep.grid.InputException;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** A place in source text, with what the lexers of both languages need: lines, names, numbers and limits. */
public class Cursor {
    /** What {@link #peek} gives past the end. */
    public static final char END = '\uffff';

    private static final int MAX_TERMS = 1_000_000;
    private static final int EXACT_DIGITS = 15;
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS + 1).toArray();

    private final String text;
    private int position;
    private int line = 1;
    private int depth;
    private int terms;
    private long numbers;

    /** The text's lines end in a line feed alone. */
    public Cursor(String text) {
        this.text = text;
    }

    public final int line() {
        return line;
    }

    public final int position() {
        return position;
    }

    public final void rewind(int earlierPosition, int earlierLine) {
        position = earlierPosition;
        line = earlierLine;
    }

    public final char peek() {
        return peek(0);
    }

    public final char peek(int offset) {
        int index = position + offset;
        return index >= 0 && index < text.length() ? text.charAt(index) : END;
    }

    public final char next() {
        char next = peek();
        position = Math.min(position + 1, text.length());
        line += next == '\n' ? 1 : 0;
        return next;
    }

    public final boolean at(String symbol) {
        return text.startsWith(symbol, position);
    }

    public final boolean take(String symbol) {
        boolean found = at(symbol);
        position += found ? symbol.length() : 0;
        return found;
    }

    public final void expect(String symbol) {
        if (!take(symbol)) {
            throw unexpected("\"" + symbol + "\"");
        }
    }

    /** Moves to the end of the line, and gives what was passed. */
    public final String restOfLine() {
        int start = position;
        int end = text.indexOf('\n', position);
        position = end < 0 ? text.length() : end;
        return text.substring(start, position);
    }

    public final boolean atName() {
        return Character.isLetter(peek()) || peek() == '_';
    }

    /** The name that starts here, without moving; empty if there is none. */
    public final String peekName() {
        int length = 0;
        while (atName() && (Character.isLetterOrDigit(peek(length)) || peek(length) == '_')) {
            length++;
        }
        return text.substring(position, position + length);
    }

    public final String name() {
        String name = peekName();
        if (name.isEmpty()) {
            throw unexpected("a name");
        }
        position += name.length();
        return name;
    }

    public final boolean atNumber() {
        return isDigit(peek()) || (peek() == '.' && isDigit(peek(1)));
    }

    /** Reads a number without a sign. */
    public final double number() {
        ResourceLimits.checkHeld(++numbers);
        int start = position;
        long whole = digits(0);
        int count = position - start;
        int decimals = 0;
        if (peek() == '.' && !at("...") && "*/^\\'".indexOf(peek(1)) < 0) {
            position++;
            whole = digits(whole);
            decimals = position - start - count - 1;
        }
        if (!exponent() && count + decimals <= EXACT_DIGITS) {
            // Both operands are exact, so the quotient is rounded correctly.
            return whole / POWERS_OF_TEN[decimals];
        }
        return Double.parseDouble(
                text.substring(start, position).replace('d', 'e').replace('D', 'e'));
    }

    /** Parses something that may hold more of its own kind. */
    public final <T> T nested(Supplier<T> parser) {
        ResourceLimits.checkNesting(depth + 1);
        depth++;
        try {
            return parser.get();
        } finally {
            depth--;
        }
    }

    /** Counts a node of the syntax tree, which takes far more memory than a number in a table. */
    public final void countTerm() {
        if (++terms > MAX_TERMS) {
            throw new InputException(
                    "the file has more than a million terms beside its plain numbers, which is the limit.");
        }
    }

    public final InputException unexpected(String wanted) {
        return new InputException(wanted + " is expected, but " + found() + ".");
    }

    public static boolean isBlank(char character) {
        return character == ' '
                || character == '\t'
                || character == '\f'
                || (character > '~'
                        && (Character.isSpaceChar(character) || Character.getType(character) == Character.FORMAT));
    }

    private String found() {
        if (peek() == END || peek() == '\n') {
            return peek() == END ? "the file ends" : "the line ends";
        }
        String rest = text.substring(position, Math.min(text.length(), position + 20));
        return "there is \""
                + rest.split("\n", -1)[0].replaceAll("\\p{Cntrl}", " ").strip() + "\"";
    }

    private long digits(long before) {
        long value = before;
        while (isDigit(peek())) {
            value = 10 * value + (text.charAt(position++) - '0');
        }
        return value;
    }

    private boolean exponent() {
        int sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
        if ("eEdD".indexOf(peek()) < 0 || !isDigit(peek(1 + sign))) {
            return false;
        }
        position += 1 + sign;
        digits(0);
        return true;
    }

    private static boolean isDigit(char character) {
        return character >= '0' && character <= '9';
    }
}
