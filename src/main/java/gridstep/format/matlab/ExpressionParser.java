package gridstep.format.matlab;

import gridstep.format.matlab.Expression.Binary;
import gridstep.format.matlab.Expression.Constant;
import gridstep.format.matlab.Expression.Selector;
import gridstep.format.matlab.Expression.Unary;
import gridstep.format.matlab.Expression.Unsupported;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses MATLAB's expressions by recursive descent. */
final class ExpressionParser {
    /** From the loosest to the tightest. Signs, powers and transposes bind tighter still. */
    private static final List<List<String>> LEVELS = List.of(
            List.of("||"),
            List.of("&&"),
            List.of("|"),
            List.of("&"),
            List.of("==", "~=", "!=", "<=", ">=", "<", ">"),
            List.of(":"),
            List.of("+", "-"),
            List.of("*", "/", "\\", ".*", "./", ".\\"));

    private static final List<String> POWERS = List.of("^", ".^", "'", ".'");

    private final Lexer lexer;
    private boolean inBrackets;

    ExpressionParser(Lexer lexer) {
        this.lexer = lexer;
    }

    Expression expression() {
        return binary(0);
    }

    private Expression binary(int level) {
        if (level == LEVELS.size()) {
            return signed(this::power);
        }
        Expression left = binary(level + 1);
        List<String> operators = LEVELS.get(level);
        for (String operator = operator(operators); operator != null; operator = operator(operators)) {
            Expression right = binary(level + 1);
            if (!operator.equals(":")) {
                left = new Binary(operator.replace('!', '~'), left, right);
            } else if (operator(operators) == null) {
                left = new Expression.Range(left, Expression.number(1), right);
            } else {
                left = new Expression.Range(left, right, binary(level + 1));
            }
        }
        return left;
    }

    /** Takes the next operator, if it is one of these. */
    private @Nullable String operator(List<String> operators) {
        int position = lexer.position();
        int line = lexer.line();
        boolean startsItem = lexer.skipBlanks() && inBrackets && startsItem();
        for (String operator : operators) {
            if (!startsItem && lexer.at(operator) && !isPartOfLonger(operator)) {
                lexer.expect(operator);
                lexer.countTerm();
                return operator;
            }
        }
        lexer.rewind(position, line);
        return null;
    }

    /** After a blank in brackets, {@code [1 -2]} and {@code [a 'b']} have two items, but {@code [1 - 2]} has one. */
    private boolean startsItem() {
        char next = lexer.peek();
        return next == '\''
                || ((next == '+' || next == '-') && !Cursor.isBlank(lexer.peek(1)) && !lexer.at(next + "..."));
    }

    private boolean isPartOfLonger(String operator) {
        char after = lexer.peek(operator.length());
        return after == '=' || ((after == '|' || after == '&') && operator.charAt(0) == after);
    }

    private Expression signed(Supplier<Expression> operand) {
        lexer.skipBlanks();
        if ("+-~!".indexOf(lexer.peek()) < 0) {
            return operand.get();
        }
        lexer.countTerm();
        String sign = String.valueOf(lexer.next()).replace('!', '~');
        return new Unary(sign, lexer.nested(() -> signed(operand)));
    }

    private Expression power() {
        Expression base = primary();
        for (String operator = operator(POWERS); operator != null; operator = operator(POWERS)) {
            base = operator.endsWith("'") ? new Unary("'", base) : new Binary(operator, base, signed(this::primary));
        }
        return base;
    }

    private Expression primary() {
        lexer.countTerm();
        if (lexer.atNumber()) {
            return number();
        }
        if (lexer.atName()) {
            String name = lexer.name();
            return name.equals("end") ? new Expression.End() : new Expression.Reference(name, selectors());
        }
        return switch (lexer.peek()) {
            case '\'', '"' -> new Constant(new Value.Chars(lexer.quoted()));
            case '[', '{' -> enclosed(true, () -> new BracketParser(lexer, this::expression).parse());
            case '(' -> parenthesised();
            case '@' -> functionHandle();
            default -> throw lexer.unexpected("a value");
        };
    }

    private Expression number() {
        double value = lexer.number();
        if (lexer.peekName().matches("[ijIJ]")) {
            lexer.next();
            return new Unsupported("complex numbers are not supported");
        }
        return Expression.number(value);
    }

    private Expression parenthesised() {
        lexer.expect("(");
        Expression inner = enclosed(false, this::expression);
        lexer.skipBlanks();
        lexer.expect(")");
        return inner;
    }

    private Expression functionHandle() {
        lexer.expect("@");
        lexer.skipBlanks();
        if (lexer.take("(")) {
            subscripts(")");
        }
        lexer.nested(this::expression);
        return new Unsupported("function handles are not supported");
    }

    private List<Selector> selectors() {
        List<Selector> selectors = new ArrayList<>();
        while (true) {
            if (!inBrackets) {
                lexer.skipBlanks();
            }
            if (lexer.take("(")) {
                selectors.add(new Expression.Subscripts(subscripts(")"), false));
            } else if (lexer.take("{")) {
                selectors.add(new Expression.Subscripts(subscripts("}"), true));
            } else if (lexer.peek() == '.' && (Character.isLetter(lexer.peek(1)) || lexer.peek(1) == '(')) {
                lexer.next();
                selectors.add(
                        lexer.atName() ? Expression.Field.named(lexer.name()) : new Expression.Field(parenthesised()));
            } else {
                return List.copyOf(selectors);
            }
            lexer.countTerm();
            ResourceLimits.checkNesting(selectors.size());
        }
    }

    private List<Expression> subscripts(String closer) {
        List<Expression> items = new ArrayList<>();
        for (lexer.skipBlanks(); !lexer.take(closer); lexer.skipBlanks()) {
            if (!items.isEmpty() && !lexer.take(",")) {
                throw lexer.unexpected("\",\" or \"" + closer + "\"");
            }
            lexer.skipBlanks();
            lexer.countTerm();
            items.add(lexer.take(":") ? new Expression.All() : enclosed(false, this::expression));
        }
        return items;
    }

    private Expression enclosed(boolean brackets, Supplier<Expression> parser) {
        boolean outer = inBrackets;
        inBrackets = brackets;
        Expression inner = lexer.nested(parser);
        inBrackets = outer;
        return inner;
    }
}
