package gridstep.format.matlab;

import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** MATLAB's operators on real matrices. */
record Operators(ResourceLimits resources) {
    private static final Set<String> LOGICAL = Set.of("==", "~=", "<", "<=", ">", ">=", "&", "|");

    /** As a condition: true if there are elements and none is zero. */
    boolean holds(Value value) {
        Matrix matrix = NotEvaluated.matrix(value);
        resources.work(matrix.size());
        for (int i = 0; i < matrix.size(); i++) {
            if (matrix.get(i) == 0) {
                return false;
            }
        }
        return matrix.size() > 0;
    }

    Value unary(String operator, Value operand) {
        if (operator.equals("'") && operand instanceof Value.Cell cell && Indexing.isVector(cell)) {
            resources.reserve(cell.weight());
            return Value.Cell.of(
                    cell.items(), cell.columns() == 1 ? cell.items().size() : 1);
        }
        Matrix matrix = NotEvaluated.matrix(operand);
        return switch (operator) {
            case "-" -> map(matrix, x -> -x);
            case "~" -> map(matrix, x -> truth(x == 0)).asLogical(true);
            case "'" -> transposed(matrix);
            default -> map(matrix, x -> x);
        };
    }

    Matrix binary(String operator, Value leftValue, Value rightValue) {
        if (operator.equals("case")) {
            List<Value> labels = rightValue instanceof Value.Cell cell ? cell.items() : List.of(rightValue);
            return Matrix.of(labels.stream().anyMatch(label -> equal(leftValue, label)));
        }
        Matrix left = NotEvaluated.matrix(leftValue);
        Matrix right = NotEvaluated.matrix(rightValue);
        if (operator.equals("*") && !left.isScalar() && !right.isScalar()) {
            return product(left, right);
        }
        boolean linearAlgebra =
                switch (operator) {
                    case "/" -> !right.isScalar();
                    case "\\" -> !left.isScalar();
                    case "^" -> !left.isScalar() || !right.isScalar();
                    default -> false;
                };
        if (linearAlgebra) {
            throw new NotEvaluated("\"" + operator + "\" on matrices is not supported; \"." + operator
                    + "\" works element by element");
        }
        if (operator.endsWith("^")) {
            resources.steps(Math.max(left.size(), right.size()));
        }
        return combine(left, right, elementwise(operator)).asLogical(LOGICAL.contains(operator));
    }

    boolean equal(Value left, Value right) {
        if (left instanceof Value.Chars || right instanceof Value.Chars) {
            resources.work(left.weight());
            return left.equals(right);
        }
        Matrix one = NotEvaluated.matrix(left);
        Matrix other = NotEvaluated.matrix(right);
        return one.shape().equals(other.shape()) && (one.size() == 0 || holds(binary("==", one, other)));
    }

    Matrix range(double first, double step, double last) {
        double intervals = (last - first) / step;
        // The tolerance lets 0:0.1:0.3 reach its end.
        long count = step == 0 || !(intervals >= 0) ? 0 : (long) (intervals * (1 + 4e-16) + 1);
        Matrix range = resources.matrix(1, count);
        for (int i = 0; i < count; i++) {
            range.set(0, i, i == 0 ? first : first + i * step);
        }
        return range;
    }

    Matrix map(Matrix matrix, DoubleUnaryOperator function) {
        return combine(matrix, matrix, (x, same) -> function.applyAsDouble(x));
    }

    /** Element by element, repeating a single row or column to fit the other operand. */
    Matrix combine(Matrix left, Matrix right, DoubleBinaryOperator function) {
        if (!fit(left.rows(), right.rows()) || !fit(left.columns(), right.columns())) {
            throw mismatch(left, right);
        }
        Matrix result = resources.matrix(
                left.rows() == 1 ? right.rows() : left.rows(), left.columns() == 1 ? right.columns() : left.columns());
        for (int row = 0; row < result.rows(); row++) {
            for (int column = 0; column < result.columns(); column++) {
                result.set(row, column, function.applyAsDouble(at(left, row, column), at(right, row, column)));
            }
        }
        return result;
    }

    Matrix transposed(Matrix matrix) {
        Matrix result = resources.matrix(matrix.columns(), matrix.rows());
        for (int i = 0; i < matrix.size(); i++) {
            result.set(i / matrix.rows(), i % matrix.rows(), matrix.get(i));
        }
        return result.asLogical(matrix.isLogical());
    }

    static double truth(boolean holds) {
        return holds ? 1 : 0;
    }

    /** A result that MATLAB would give as a complex number must not pass for NaN. */
    static double real(double result, double operand) {
        if (Double.isNaN(result) && Double.isFinite(operand)) {
            throw new NotEvaluated("the result is a complex number");
        }
        return result;
    }

    private static DoubleBinaryOperator elementwise(String operator) {
        return switch (operator) {
            case "+" -> (x, y) -> x + y;
            case "-" -> (x, y) -> x - y;
            case "*", ".*" -> (x, y) -> x * y;
            case "/", "./" -> (x, y) -> x / y;
            case "\\", ".\\" -> (x, y) -> y / x;
            case "^", ".^" -> (x, y) -> real(Math.pow(x, y), x + y);
            case "==" -> (x, y) -> truth(x == y);
            case "~=" -> (x, y) -> truth(x != y);
            case "<" -> (x, y) -> truth(x < y);
            case "<=" -> (x, y) -> truth(x <= y);
            case ">" -> (x, y) -> truth(x > y);
            case ">=" -> (x, y) -> truth(x >= y);
            case "&" -> (x, y) -> truth(x != 0 && y != 0);
            case "|" -> (x, y) -> truth(x != 0 || y != 0);
            default -> throw new NotEvaluated("\"" + operator + "\" is not supported");
        };
    }

    private Matrix product(Matrix left, Matrix right) {
        if (left.columns() != right.rows()) {
            throw mismatch(left, right);
        }
        resources.work((long) left.size() * right.columns());
        Matrix result = resources.matrix(left.rows(), right.columns());
        for (int row = 0; row < result.rows(); row++) {
            for (int k = 0; k < left.columns(); k++) {
                for (int column = 0; column < result.columns(); column++) {
                    result.set(row, column, result.get(row, column) + left.get(row, k) * right.get(k, column));
                }
            }
        }
        return result;
    }

    private static double at(Matrix matrix, int row, int column) {
        return matrix.get(matrix.rows() == 1 ? 0 : row, matrix.columns() == 1 ? 0 : column);
    }

    private static boolean fit(int one, int other) {
        return one == other || one == 1 || other == 1;
    }

    private static NotEvaluated mismatch(Matrix left, Matrix right) {
        return new NotEvaluated("the sizes " + left.shape() + " and " + right.shape() + " do not agree");
    }
}
