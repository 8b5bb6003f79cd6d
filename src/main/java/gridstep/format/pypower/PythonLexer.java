package gridstep.format.pypower;

import gridstep.format.matlab.Cursor;
import java.util.function.Supplier;

/** Python's blanks, comments and strings. Inside brackets, the end of a line is a blank. */
final class PythonLexer extends Cursor {
    private int openBrackets;

    PythonLexer(String text) {
        super(text);
    }

    /** Passes blanks, and gives the character that follows. */
    char skip() {
        while (true) {
            char next = peek();
            if (isBlank(next) || (next == '\n' && openBrackets > 0)) {
                next();
            } else if (next == '#') {
                restOfLine();
            } else if (next == '\\' && peek(1) == '\n') {
                next();
                next();
            } else {
                return next;
            }
        }
    }

    boolean symbol(String symbol) {
        skip();
        return take(symbol);
    }

    boolean keyword(String word) {
        skip();
        return peekName().equals(word) && take(word);
    }

    /** Parses from the bracket that opens here up to and with the one that closes it. */
    <T> T bracketed(Supplier<T> inside) {
        String closer = String.valueOf(")]}".charAt("([{".indexOf(next())));
        openBrackets++;
        try {
            T parsed = nested(inside);
            skip();
            expect(closer);
            return parsed;
        } finally {
            openBrackets--;
        }
    }

    /** Whether another item follows in brackets, after the comma that must precede all but the first. */
    boolean hasItem(boolean first) {
        return (first || symbol(",")) && ")]}".indexOf(skip()) < 0;
    }

    /** Moves to the start of the next statement, and gives its indentation; -1 at the end of the file. */
    int indentation() {
        while (skip() == '\n') {
            next();
        }
        int width = 0;
        for (int back = 1; isBlank(peek(-back)); back++) {
            width += peek(-back) == '\t' ? 8 : 1;
        }
        return peek() == END ? -1 : width;
    }

    boolean atStatementEnd() {
        return skip() == '\n' || peek() == ';' || peek() == END;
    }

    boolean atString() {
        int prefix = "rRuUbBfF".indexOf(peek()) >= 0 ? 1 : 0;
        return peek(prefix) == '"' || peek(prefix) == '\'';
    }

    String string() {
        boolean raw = atName() && Character.toLowerCase(next()) == 'r';
        String quote = String.valueOf(peek());
        String closer = at(quote.repeat(3)) ? quote.repeat(3) : quote;
        expect(closer);
        StringBuilder text = new StringBuilder();
        while (!take(closer)) {
            if (peek() == END || (peek() == '\n' && closer.length() == 1)) {
                throw unexpected("a closing quote");
            }
            char next = next();
            if (next == '\\') {
                text.append(raw || "\\'\"".indexOf(peek()) < 0 ? "\\" : "");
                next = next();
            }
            text.append(next);
        }
        return text.toString();
    }

    /** Passes tokens up to the end of the statement, or to a colon or comma outside brackets if asked to. */
    void skipTokens(String stops) {
        while (!atStatementEnd() && stops.indexOf(peek()) < 0) {
            if (atString()) {
                string();
            } else if ("([{".indexOf(peek()) >= 0) {
                bracketed(() -> {
                    skipTokens(")]}");
                    return this;
                });
            } else if (atName()) {
                name();
            } else {
                next();
            }
        }
    }
}
