package gridstep.format.matlab;

import gridstep.grid.InputException;

/** MATLAB's blanks, comments and strings. What a token means depends on its place, so the parser asks for each. */
final class Lexer extends Cursor {

    Lexer(String text) {
        super(text);
    }

    /** Passes blanks, comments and continuations, but not the end of a line. Tells whether there were any. */
    boolean skipBlanks() {
        int start = position();
        while (true) {
            char next = peek();
            if (isBlank(next)) {
                next();
            } else if (next == '%' || next == '#') {
                comment();
            } else if (next == '.' && at("...")) {
                restOfLine();
                next();
                skipCommentLines();
            } else {
                return position() > start;
            }
        }
    }

    /** Passes everything that may lie between two statements. */
    void skipSeparators() {
        skipBlanks();
        while (peek() != END && atStatementEnd()) {
            next();
            skipBlanks();
        }
    }

    boolean atStatementEnd() {
        return peek() == '\n' || peek() == ';' || peek() == ',' || peek() == END;
    }

    /** Reads text in single or double quotes, where a doubled quote stands for itself. */
    String quoted() {
        char quote = next();
        StringBuilder text = new StringBuilder();
        while (peek() != quote || peek(1) == quote) {
            if (peek() == '\n' || peek() == END) {
                throw unexpected("a closing quote");
            }
            if (peek() == quote) {
                next();
            }
            text.append(next());
        }
        next();
        return text.toString();
    }

    /** Whole lines of comment do not end a continued line. */
    private void skipCommentLines() {
        while (true) {
            while (isBlank(peek())) {
                next();
            }
            if (peek() != '%') {
                return;
            }
            comment();
            next();
        }
    }

    private void comment() {
        boolean alone = startsLine();
        int opened = line();
        int depth = Math.max(0, blockMark(restOfLine()));
        while (alone && depth > 0) {
            if (next() == END) {
                throw new InputException("the block comment that starts on line " + opened + " has no closing %}.");
            }
            depth += blockMark(restOfLine());
        }
    }

    private boolean startsLine() {
        int offset = -1;
        while (isBlank(peek(offset))) {
            offset--;
        }
        return peek(offset) == '\n' || peek(offset) == END;
    }

    private static int blockMark(String line) {
        return switch (line.replace('\u00a0', ' ').strip()) {
            case "%{", "#{" -> 1;
            case "%}", "#}" -> -1;
            default -> 0;
        };
    }
}
