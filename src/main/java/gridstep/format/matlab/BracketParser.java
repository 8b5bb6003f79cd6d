package gridstep.format.matlab;

import gridstep.grid.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Parses what stands in square brackets or braces, where blanks part the items and line ends part the rows. */
final class BracketParser {
    private final Lexer lexer;
    private final Supplier<Expression> item;
    private final RowCollector rows;
    private final int opened;
    private final char closer;

    BracketParser(Lexer lexer, Supplier<Expression> item) {
        this.lexer = lexer;
        this.item = item;
        rows = new RowCollector(lexer);
        opened = lexer.line();
        closer = lexer.next() == '[' ? ']' : '}';
    }

    Expression parse() {
        boolean cell = closer == '}';
        for (lexer.skipSeparators(); lexer.peek() != closer; lexer.skipSeparators()) {
            int line = lexer.line();
            int start = lexer.position();
            if (!cell && plainRow()) {
                rows.endPlainRow(line);
            } else {
                rows.discardRow();
                lexer.rewind(start, line);
                rows.addRow(line, items());
            }
        }
        lexer.next();
        return new Expression.Brackets(rows.rows(), cell);
    }

    /** Reads a row if it is nothing but signed numbers. */
    private boolean plainRow() {
        do {
            boolean negative = lexer.peek() == '-';
            if (negative || lexer.peek() == '+') {
                lexer.next();
            }
            double magnitude;
            if (lexer.atNumber()) {
                magnitude = lexer.number();
            } else if (lexer.take("Inf")) {
                magnitude = Double.POSITIVE_INFINITY;
            } else if (lexer.take("NaN")) {
                magnitude = Double.NaN;
            } else {
                return false;
            }
            rows.add(negative ? -magnitude : magnitude);
        } while (separator() && !atRowEnd());
        return atRowEnd();
    }

    private List<Expression> items() {
        List<Expression> items = new ArrayList<>();
        do {
            requireOpen(lexer.peek() != Cursor.END);
            items.add(item.get());
        } while (separator() && !atRowEnd());
        requireOpen(lexer.peek() != Cursor.END && lexer.peek() != '=');
        if (!atRowEnd()) {
            throw lexer.unexpected("a blank, \";\" or \"" + closer + "\"");
        }
        return List.copyOf(items);
    }

    private void requireOpen(boolean stillInside) {
        if (!stillInside) {
            throw new InputException("the bracket that opens on line " + opened + " is never closed.");
        }
    }

    private boolean separator() {
        boolean found = lexer.skipBlanks();
        if (lexer.peek() == ',') {
            lexer.next();
            lexer.skipBlanks();
            return true;
        }
        return found;
    }

    private boolean atRowEnd() {
        return lexer.peek() == ';' || lexer.peek() == '\n' || lexer.peek() == closer;
    }
}
