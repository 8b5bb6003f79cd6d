package gridstep.format.pypower;

import gridstep.format.matlab.Expression;
import gridstep.format.matlab.RowCollector;
import gridstep.format.matlab.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Parses a list or a tuple: of numbers into one row, of lists into a matrix, and of strings into a cell array. */
final class SequenceParser {
    private final PythonLexer lexer;
    private final Supplier<Expression> item;
    private final RowCollector rows;
    private final boolean parentheses;

    SequenceParser(PythonLexer lexer, Supplier<Expression> item) {
        this.lexer = lexer;
        this.item = item;
        rows = new RowCollector(lexer);
        parentheses = lexer.peek() == '(';
    }

    Expression parse() {
        return lexer.bracketed(() -> lexer.skip() == '[' || (lexer.peek() == '(' && !parentheses) ? table() : flat());
    }

    private Expression table() {
        for (boolean first = true; lexer.hasItem(first); first = false) {
            int position = lexer.position();
            int line = lexer.line();
            if (plainRow()) {
                rows.endPlainRow(line);
            } else {
                rows.discardRow();
                lexer.rewind(position, line);
                rows.addRow(line, List.of(item.get()));
            }
        }
        return new Expression.Brackets(rows.rows(), false);
    }

    private boolean plainRow() {
        int bracket = "[(".indexOf(lexer.next());
        int count = 0;
        for (; bracket >= 0 && lexer.hasItem(count == 0); count++) {
            boolean negative = lexer.take("-");
            if (!lexer.atNumber()) {
                return false;
            }
            double magnitude = lexer.number();
            rows.add(negative ? -magnitude : magnitude);
        }
        return count > 0 && lexer.symbol(bracket == 0 ? "]" : ")") && ",])".indexOf(lexer.skip()) >= 0;
    }

    private Expression flat() {
        int line = lexer.line();
        List<Expression> items = new ArrayList<>();
        while (lexer.hasItem(items.isEmpty())) {
            items.add(item.get());
            if (parentheses && items.size() == 1 && lexer.skip() == ')') {
                return items.get(0);
            }
        }
        boolean texts = items.stream()
                .anyMatch(each ->
                        each instanceof Expression.Constant constant && constant.value() instanceof Value.Chars);
        return new Expression.Brackets(List.of(new Expression.Row(line, items)), texts);
    }
}
