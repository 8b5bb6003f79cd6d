package gridstep.format.matlab;

import static gridstep.format.matlab.NotEvaluated.matrix;
import static gridstep.format.matlab.Operators.truth;
import static java.util.Map.entry;

import gridstep.grid.Words;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/** The functions that work element by element, or down the columns of a matrix. */
final class Arithmetic {
    private static final Map<String, DoubleUnaryOperator> OF_ONE = Map.ofEntries(
            entry("abs", Math::abs),
            entry("sign", Math::signum),
            entry("sqrt", Math::sqrt),
            entry("exp", Math::exp),
            entry("log", Math::log),
            entry("log10", Math::log10),
            entry("sin", Math::sin),
            entry("cos", Math::cos),
            entry("tan", Math::tan),
            entry("asin", Math::asin),
            entry("acos", Math::acos),
            entry("atan", Math::atan),
            entry("sind", x -> Math.sin(Math.toRadians(x))),
            entry("cosd", x -> Math.cos(Math.toRadians(x))),
            entry("tand", x -> Math.tan(Math.toRadians(x))),
            entry("acosd", x -> Math.toDegrees(Math.acos(x))),
            entry("deg2rad", Math::toRadians),
            entry("rad2deg", Math::toDegrees),
            entry("floor", Math::floor),
            entry("ceil", Math::ceil),
            entry("fix", x -> x < 0 ? Math.ceil(x) : Math.floor(x)),
            entry("round", x -> Math.abs(x % 1) == 0.5 ? x + Math.copySign(0.5, x) : Math.rint(x)),
            entry("double", x -> x),
            entry("real", x -> x));
    private static final Map<String, DoublePredicate> TESTS = Map.of(
            "isinf", Double::isInfinite,
            "isnan", Double::isNaN,
            "isfinite", Double::isFinite,
            "logical", x -> x != 0,
            "not", x -> x == 0);
    private static final Map<String, DoubleBinaryOperator> OF_TWO = Map.of(
            "max", (x, y) -> Double.isNaN(x) || y > x ? y : x,
            "min", (x, y) -> Double.isNaN(x) || y < x ? y : x,
            "mod", (x, y) -> y == 0 ? x : x - Math.floor(x / y) * y,
            "rem", (x, y) -> x % y,
            "atan2", Math::atan2,
            "hypot", Math::hypot);

    private final ResourceLimits resources;
    private final Operators operators;

    Arithmetic(ResourceLimits resources) {
        this.resources = resources;
        operators = new Operators(resources);
    }

    Matrix call(String name, List<Value> arguments) {
        arguments.forEach(argument -> resources.work(argument instanceof Matrix matrix ? 4L * matrix.size() : 0));
        DoubleUnaryOperator ofOne = OF_ONE.get(name);
        DoublePredicate test = TESTS.get(name);
        DoubleBinaryOperator ofTwo = OF_TWO.get(name);
        if (arguments.size() == 1 && ofOne != null) {
            return operators.map(matrix(arguments.get(0)), x -> Operators.real(ofOne.applyAsDouble(x), x));
        }
        if (arguments.size() == 1 && test != null) {
            return operators
                    .map(matrix(arguments.get(0)), x -> truth(test.test(x)))
                    .asLogical(true);
        }
        if (arguments.size() == 2 && ofTwo != null) {
            return operators.combine(matrix(arguments.get(0)), matrix(arguments.get(1)), ofTwo);
        }
        return switch (name + "/" + arguments.size()) {
            case "sum/1", "sum/2" -> folded(arguments, 0, Double::sum);
            case "any/1", "any/2" ->
                folded(arguments, 0, (x, y) -> truth(x != 0 || Math.abs(y) > 0)).asLogical(true);
            case "all/1", "all/2" ->
                folded(arguments, 1, (x, y) -> truth(x != 0 && y != 0)).asLogical(true);
            case "max/1", "min/1" ->
                matrix(arguments.get(0)).size() == 0
                        ? Matrix.EMPTY
                        : folded(arguments, Double.NaN, Objects.requireNonNull(ofTwo));
            default ->
                throw new NotEvaluated("\"" + name + "\" is not a variable, nor a function that Gridstep evaluates"
                        + (arguments.isEmpty()
                                ? ""
                                : " with " + Words.count(arguments.size(), "argument", "arguments")));
        };
    }

    /** Along the given dimension; without one, down the columns, or along a single row. */
    private Matrix folded(List<Value> arguments, double start, DoubleBinaryOperator step) {
        Matrix matrix = matrix(arguments.get(0));
        boolean nothing = matrix.rows() == 0 && matrix.columns() == 0;
        double dimension = arguments.size() == 2 ? NotEvaluated.scalar(arguments.get(1)) : matrix.rows() == 1 ? 2 : 1;
        if (dimension != 1 && dimension != 2) {
            throw new NotEvaluated("only arrays of two dimensions are supported");
        }
        Matrix lanes = dimension == 2 ? matrix : operators.transposed(matrix);
        Matrix result = resources.matrix(nothing ? 1 : lanes.rows(), 1);
        for (int row = 0; row < result.rows(); row++) {
            double value = start;
            for (int column = 0; column < lanes.columns(); column++) {
                value = step.applyAsDouble(value, lanes.get(row, column));
            }
            result.set(row, value);
        }
        return dimension == 2 ? result : operators.transposed(result);
    }
}
