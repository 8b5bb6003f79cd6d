package gridstep.format.pypower;

import gridstep.format.matlab.ColumnNames;
import gridstep.format.matlab.Expression;
import gridstep.format.matlab.Expression.Binary;
import gridstep.format.matlab.Expression.Reference;
import gridstep.format.matlab.Expression.Selector;
import gridstep.format.matlab.Expression.Subscripts;
import gridstep.format.matlab.Expression.Unsupported;
import gridstep.format.matlab.ResourceLimits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What Python's names, calls and subscripts are in MATLAB. */
final class Translation {
    private static final Set<String> MODULES = Set.of("np", "numpy", "math");
    private static final Set<String> COPIES = Set.of("array", "matrix", "float", "float64", "copy", "deepcopy");
    private static final Set<String> SAME = Set.of("sqrt", "sin", "cos", "tan", "acos", "abs", "exp", "deg2rad");
    private static final Map<String, Double> CONSTANTS = constants();

    private Translation() {}

    /** A Python name as the tree knows it: renamed if it would hide a function that the translation calls. */
    static Reference variable(String name) {
        return new Reference(isCalled(name) ? name + "_" : name, List.of());
    }

    static boolean isVariable(Reference reference) {
        return !isCalled(reference.name());
    }

    static boolean isKnown(String function) {
        return COPIES.contains(function) || SAME.contains(function);
    }

    static boolean isCopy(Expression.Brackets brackets) {
        return brackets.rows().size() == 1 && brackets.rows().get(0).line() == 0;
    }

    static boolean isModule(String name) {
        return MODULES.contains(name);
    }

    /** What a name means until the file assigns to it. */
    static Optional<Expression> predefined(String name) {
        return Optional.ofNullable(CONSTANTS.get(name)).map(Expression::number);
    }

    static Expression call(String function, List<Expression> arguments) {
        Expression first = arguments.isEmpty() ? new Unsupported("") : arguments.get(0);
        if (function.equals("dict") && arguments.isEmpty()) {
            return new Expression.Structure(List.of());
        }
        if (arguments.size() != 1) {
            return unknown(function);
        }
        return switch (function) {
            case "arccos" -> matlab("acos", arguments);
            case "zeros", "ones" ->
                first instanceof Expression.Brackets
                        ? matlab(function, arguments)
                        : matlab(function, List.of(Expression.number(1), first));
            default ->
                COPIES.contains(function)
                        ? copy(first)
                        : SAME.contains(function) ? matlab(function, arguments) : unknown(function);
        };
    }

    /** Marks a value as an array of its own, which no other name shares. */
    private static Expression copy(Expression value) {
        List<Expression.Row> row = List.of(new Expression.Row(0, List.of(value)));
        return new Expression.Brackets(row, false);
    }

    private static boolean isCalled(String name) {
        return SAME.contains(name) || name.matches("zeros|ones|min");
    }

    private static Reference matlab(String function, List<Expression> arguments) {
        return new Reference(function, List.of(new Subscripts(arguments, false)));
    }

    static Expression select(Expression base, Selector selector) {
        if (!(base instanceof Reference reference)) {
            return new Unsupported("a subscript on anything but a variable is not supported");
        }
        List<Selector> selectors = new ArrayList<>(reference.selectors());
        selectors.add(selector);
        ResourceLimits.checkNesting(selectors.size());
        return new Reference(reference.name(), selectors);
    }

    /** Python counts from 0, and from the end if negative. */
    static Expression fromOne(Expression index) {
        Expression wrap = new Binary(".*", new Binary("<", index, Expression.number(0)), new Expression.End());
        return new Binary("+", new Binary("+", index, wrap), Expression.number(1));
    }

    static Expression slice(@Nullable Expression start, @Nullable Expression stop) {
        if (start == null && stop == null) {
            return new Expression.All();
        }
        Expression one = Expression.number(1);
        Expression end = new Expression.End();
        return new Expression.Range(
                start == null ? one : fromOne(start),
                one,
                stop == null ? end : matlab("min", List.of(new Binary("-", fromOne(stop), one), end)));
    }

    static Unsupported unknown(String function) {
        return new Unsupported("this call of \"" + function + "\" is not one that Gridstep evaluates");
    }

    /** PYPOWER's column names count from 0; its codes for bus types and cost models are MATPOWER's. */
    private static Map<String, Double> constants() {
        Set<String> codes = Set.of("PQ", "PV", "REF", "NONE", "PW_LINEAR", "POLYNOMIAL");
        Map<String, Double> constants = new HashMap<>(Map.of("True", 1.0, "False", 0.0, "pi", Math.PI));
        List.of("inf", "Inf", "infty").forEach(name -> constants.put(name, Double.POSITIVE_INFINITY));
        List.of("nan", "NaN").forEach(name -> constants.put(name, Double.NaN));
        ColumnNames.all().forEach((name, value) -> constants.put(name, codes.contains(name) ? value : value - 1.0));
        return constants;
    }
}
