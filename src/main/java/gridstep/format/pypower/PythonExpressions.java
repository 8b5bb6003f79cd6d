package gridstep.format.pypower;

import gridstep.format.matlab.Expression;
import gridstep.format.matlab.Expression.Binary;
import gridstep.format.matlab.Expression.Brackets;
import gridstep.format.matlab.Expression.Constant;
import gridstep.format.matlab.Expression.Reference;
import gridstep.format.matlab.Expression.Subscripts;
import gridstep.format.matlab.Expression.Unsupported;
import gridstep.format.matlab.Value;
import gridstep.grid.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Parses Python's arithmetic, dictionaries, lists and NumPy arrays. */
final class PythonExpressions {
    private final PythonLexer lexer;
    private final PythonNames names;

    PythonExpressions(PythonLexer lexer, PythonNames names) {
        this.lexer = lexer;
        this.names = names;
    }

    /** An expression up to one of the stops. One that is beyond this parser is passed over, and has no value. */
    Expression lenient(String stops) {
        int position = lexer.position();
        int line = lexer.line();
        try {
            Expression expression = expression();
            if (!lexer.atStatementEnd() && stops.indexOf(lexer.peek()) < 0) {
                throw lexer.unexpected("an arithmetic operator");
            }
            return expression;
        } catch (InputException fault) {
            if (stops.isEmpty() && lexer.peek() == '=' && lexer.peek(1) != '=') {
                throw new InputException("a chain of assignments is not supported.", fault);
            }
            String reason = String.valueOf(fault.getMessage()).replaceFirst("\\.$", "")
                    + (lexer.line() > line ? " on line " + lexer.line() : "");
            lexer.rewind(position, line);
            lexer.skipTokens(stops);
            return new Unsupported(reason);
        }
    }

    Expression expression() {
        return chain("+-", () -> chain("*/", this::signed));
    }

    Expression arithmetic(char operator, Expression left, Expression right) {
        if (names.isList(left) || names.isList(right)) {
            return new Unsupported("arithmetic on lists is not supported");
        }
        return new Binary(("+-".indexOf(operator) < 0 ? "." : "") + operator, left, right);
    }

    private Expression chain(String operators, Supplier<Expression> operand) {
        Expression left = operand.get();
        while (operators.indexOf(lexer.skip()) >= 0 && lexer.peek(1) != '=') {
            left = arithmetic(lexer.next(), left, operand.get());
        }
        return left;
    }

    private Expression signed() {
        lexer.countTerm();
        if (lexer.skip() == '-' || lexer.peek() == '+') {
            return new Expression.Unary(String.valueOf(lexer.next()), lexer.nested(this::signed));
        }
        Expression base = trailers(primary());
        return lexer.symbol("**") ? arithmetic('^', base, lexer.nested(this::signed)) : base;
    }

    private Expression primary() {
        if (lexer.atNumber()) {
            return Expression.number(lexer.number());
        }
        if (lexer.atString()) {
            return new Constant(new Value.Chars(lexer.string()));
        }
        return switch (lexer.peek()) {
            case '[', '(' -> new SequenceParser(lexer, this::expression).parse();
            case '{' -> lexer.bracketed(this::dictionary);
            default -> named();
        };
    }

    private Expression named() {
        if (!lexer.atName()) {
            throw lexer.unexpected("a value");
        }
        String name = lexer.name();
        boolean library = Translation.isModule(name) && lexer.take(".");
        name = library ? lexer.name() : name;
        if (lexer.skip() != '(') {
            return names.read(name);
        }
        List<Expression> arguments = lexer.bracketed(this::arguments);
        names.passedTo(name, arguments);
        return Translation.call(name, arguments);
    }

    private Expression trailers(Expression primary) {
        Expression value = primary;
        while (lexer.skip() == '[' || lexer.peek() == '.') {
            lexer.countTerm();
            Expression base = value;
            value = lexer.take(".") ? member(base, lexer.name()) : subscripted(base);
        }
        return value;
    }

    private Expression member(Expression owner, String name) {
        if (lexer.skip() != '(') {
            return new Unsupported("the attribute \"" + name + "\" is not supported");
        }
        List<Expression> arguments = new ArrayList<>(lexer.bracketed(this::arguments));
        arguments.add(0, owner);
        names.passedTo(name, arguments);
        return name.equals("copy") ? Translation.call(name, arguments) : Translation.unknown(name);
    }

    /** A request for floating-point numbers changes nothing. Any other keyword makes the call one that is not known. */
    private List<Expression> arguments() {
        List<Expression> arguments = new ArrayList<>();
        for (boolean first = true; lexer.hasItem(first); first = false) {
            if (lexer.keyword("dtype")
                    && lexer.symbol("=")
                    && Stream.of("float", "'float", "\"float", "np.float", "numpy.float")
                            .anyMatch(lexer::symbol)) {
                lexer.skipTokens(",)");
            } else {
                arguments.add(lenient(",)"));
            }
        }
        return arguments;
    }

    private Expression dictionary() {
        List<Expression> pairs = new ArrayList<>();

        for (boolean first = true; lexer.hasItem(first); first = false) {
            pairs.add(expression());
            lexer.skip();
            lexer.expect(":");
            pairs.add(lenient(",}"));
        }

        return new Expression.Structure(pairs);
    }

    /** A key gives a field. Numbers need a row and a column, as {@code [i, j]} or {@code [i][j]}. */
    private Expression subscripted(Expression base) {
        List<Expression> items = lexer.bracketed(this::subscripts);
        if (items.size() == 1 && items.get(0) instanceof Constant key) {
            return Translation.select(base, new Expression.Field(key));
        }
        if (items.size() == 1 && items.get(0) instanceof Binary && !isList(items.get(0)) && lexer.skip() == '[') {
            items.addAll(lexer.bracketed(this::subscripts));
        }
        boolean plain = items.size() == 2 && !items.stream().allMatch(this::isList);
        return Translation.select(
                base,
                new Subscripts(
                        plain ? items : List.of(new Unsupported("a subscript needs a row and a column")), false));
    }

    private boolean isList(Expression subscript) {
        return subscript instanceof Binary shifted
                && shifted.left() instanceof Binary wrapped
                && (wrapped.left() instanceof Brackets
                        || (wrapped.left() instanceof Reference name && names.isList(name)));
    }

    private List<Expression> subscripts() {
        List<Expression> items = new ArrayList<>();
        while (lexer.hasItem(items.isEmpty())) {
            Expression start = lexer.peek() == ':' ? null : expression();
            if (lexer.symbol(":") || start == null) {
                items.add(Translation.slice(start, ",]".indexOf(lexer.skip()) >= 0 ? null : expression()));
            } else {
                boolean key = start instanceof Constant constant && constant.value() instanceof Value.Chars;
                items.add(key ? start : Translation.fromOne(start));
            }
        }
        return items;
    }
}
