package gridstep.format.matlab;

import gridstep.format.matlab.Expression.Reference;
import gridstep.format.matlab.Expression.Selector;
import gridstep.format.matlab.Expression.Subscripts;
import gridstep.grid.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives expressions their values, or throws {@link NotEvaluated}. */
final class ExpressionEvaluator {
    /** These can set any variable, even from the right side of an assignment. */
    private static final Set<String> RUN_CODE = Set.of("eval", "evalc", "evalin", "assignin", "run", "source");

    private static final int LONGEST_CHAIN = 500;

    private final Map<String, Value> variables;
    private final ResourceLimits resources;
    private final Operators operators;
    private final Indexing indexing;
    private final Concatenation concatenation;
    private final Functions functions;
    private int end = -1;
    private int depth;
    private int line;

    ExpressionEvaluator(Map<String, Value> variables, ResourceLimits resources) {
        this.variables = variables;
        this.resources = resources;
        operators = new Operators(resources);
        indexing = new Indexing(resources);
        concatenation = new Concatenation(resources);
        functions = new Functions(resources);
    }

    static InputException couldChangeAnything(String name) {
        return new InputException("\"" + name + "\" could change the case, and Gridstep runs nothing outside the file."
                + " Remove it, or save the finished case with savecase.");
    }

    void startStatement(int statementLine) {
        line = statementLine;
        resources.startStatement();
    }

    Value value(Expression expression) {
        resources.steps(1);
        if (depth > LONGEST_CHAIN) {
            throw new InputException("the expression chains more than " + LONGEST_CHAIN + " operations.");
        }
        depth++;
        try {
            return evaluate(expression);
        } finally {
            depth--;
        }
    }

    boolean holds(Expression condition) {
        return operators.holds(value(condition));
    }

    /** The values for the left side of an assignment, which has so many targets. */
    List<Value> values(Expression expression, int wanted) {
        if (wanted == 1) {
            return List.of(value(expression));
        }
        if (expression instanceof Reference call && !variables.containsKey(call.name())) {
            return call(call, wanted);
        }
        throw new NotEvaluated("only a function can give " + wanted + " values");
    }

    /** Evaluates subscripts into a value, whose size gives {@code end} and the colon their meaning. */
    List<Subscript> subscripts(Value target, Subscripts subscripts) {
        int count = subscripts.items().size();
        if (count < 1 || count > 2) {
            throw new NotEvaluated("only one or two subscripts are supported");
        }
        int[] size = Indexing.size(target);
        int outer = end;
        try {
            List<Subscript> result = new ArrayList<>();
            for (Expression item : subscripts.items()) {
                end = count == 1 ? size[0] * size[1] : size[result.size()];
                result.add(
                        item instanceof Expression.All
                                ? Subscript.all(end, resources)
                                : Subscript.of(NotEvaluated.matrix(value(item)), resources));
            }
            return result;
        } finally {
            end = outer;
        }
    }

    String name(Expression.Field field) {
        return NotEvaluated.text(value(field.name()));
    }

    private Value evaluate(Expression expression) {
        if (expression instanceof Expression.Constant constant) {
            return constant.value();
        } else if (expression instanceof Reference reference) {
            return reference(reference);
        } else if (expression instanceof Expression.Unary unary) {
            return operators.unary(unary.operator(), value(unary.operand()));
        } else if (expression instanceof Expression.Binary binary) {
            return binary(binary);
        } else if (expression instanceof Expression.Range range) {
            return operators.range(scalar(range.first()), scalar(range.step()), scalar(range.last()));
        } else if (expression instanceof Expression.Brackets brackets) {
            return brackets.cell() ? cell(brackets) : matrix(brackets);
        } else if (expression instanceof Expression.Structure structure) {
            return struct(structure.pairs());
        } else if (expression instanceof Expression.End && end >= 0) {
            return Matrix.of(end);
        }
        throw new NotEvaluated(
                expression instanceof Expression.Unsupported unsupported
                        ? unsupported.reason()
                        : "\":\" and \"end\" need a variable to count in");
    }

    private Value struct(List<Expression> pairs) {

        Map<String, Value> fields = new HashMap<>();
        for (int i = 0; i < pairs.size(); i += 2) {
            String name = NotEvaluated.text(value(pairs.get(i)));
            try {
                fields.put(name, value(pairs.get(i + 1)));
            } catch (NotEvaluated failure) {
                resources.steps(20);
                fields.put(name, failure.at(line));
            }
        }
        return Value.Struct.of(fields);
    }

    private double scalar(Expression expression) {
        return NotEvaluated.scalar(value(expression));
    }

    private Value binary(Expression.Binary binary) {
        return switch (binary.operator()) {
            case "&&" -> Matrix.of(holds(binary.left()) && holds(binary.right()));
            case "||" -> Matrix.of(holds(binary.left()) || holds(binary.right()));
            default -> operators.binary(binary.operator(), value(binary.left()), value(binary.right()));
        };
    }

    private Value matrix(Expression.Brackets brackets) {
        List<Value> rows = new ArrayList<>();
        for (Expression.Row row : brackets.rows()) {
            try {
                rows.add(concatenation.beside(values(row.items()), row.line()));
            } catch (NotEvaluated failure) {
                throw new NotEvaluated(failure.at(row.line()));
            }
        }
        return concatenation.below(rows);
    }

    private Value cell(Expression.Brackets brackets) {
        List<Value> items = new ArrayList<>();
        brackets.rows().forEach(row -> items.addAll(values(row.items())));
        return Value.Cell.of(
                items, items.isEmpty() ? 1 : brackets.rows().get(0).items().size());
    }

    private List<Value> values(List<Expression> expressions) {
        List<Value> values = new ArrayList<>(expressions.size());
        for (Expression expression : expressions) {
            values.add(value(expression));
        }
        return values;
    }

    private Value reference(Reference reference) {
        Value value = variables.get(reference.name());
        if (value == null) {
            return call(reference, 1).get(0);
        }
        for (Selector selector : reference.selectors()) {
            value = select(NotEvaluated.known(value), selector);
        }
        return NotEvaluated.known(value);
    }

    private Value select(Value value, Selector selector) {
        if (selector instanceof Subscripts subscripts) {
            return indexing.read(value, subscripts(value, subscripts), subscripts.braces());
        }
        String name = name((Expression.Field) selector);
        Value field = value instanceof Value.Struct struct ? struct.fields().get(name) : null;
        if (field == null) {
            throw new NotEvaluated("there is no field \"" + name + "\"");
        }
        return field;
    }

    private List<Value> call(Reference call, int wanted) {
        if (RUN_CODE.contains(call.name())) {
            throw couldChangeAnything(call.name());
        }
        if (call.selectors().isEmpty()) {
            return functions.call(call.name(), List.of(), wanted);
        }
        if (call.selectors().size() > 1 || !(call.selectors().get(0) instanceof Subscripts arguments)) {
            throw new NotEvaluated("there is no variable \"" + call.name() + "\"");
        }
        List<Value> values = values(arguments.items());
        return call.name().equals("exist")
                        && values.size() == 2
                        && values.get(1).equals(new Value.Chars("var"))
                ? List.of(Matrix.of(exists(NotEvaluated.text(values.get(0)))))
                : functions.call(call.name(), values, wanted);
    }

    private boolean exists(String name) {
        NotEvaluated.known(variables.getOrDefault(name, Matrix.EMPTY));
        return variables.containsKey(name);
    }
}
