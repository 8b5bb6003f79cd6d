package gridstep.format.matlab;

import static gridstep.format.matlab.NotEvaluated.matrix;
import static gridstep.format.matlab.NotEvaluated.scalar;
import static gridstep.format.matlab.NotEvaluated.text;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The functions that a case may call. A call in any other form than those here has an unknown result. */
final class Functions {
    private static final Map<String, Double> FILLERS = Map.of(
            "zeros",
            0.0,
            "ones",
            1.0,
            "Inf",
            Double.POSITIVE_INFINITY,
            "inf",
            Double.POSITIVE_INFINITY,
            "NaN",
            Double.NaN,
            "nan",
            Double.NaN,
            "true",
            1.0,
            "false",
            0.0);

    private final ResourceLimits resources;
    private final Operators operators;
    private final Arithmetic arithmetic;
    private final Ordering ordering;

    Functions(ResourceLimits resources) {
        this.resources = resources;
        operators = new Operators(resources);
        arithmetic = new Arithmetic(resources);
        ordering = new Ordering(resources);
    }

    /** The function's outputs, of which there are at least as many as are wanted. */
    List<Value> call(String name, List<Value> arguments, int wanted) {
        resources.steps(10);
        List<Value> outputs = name.startsWith("idx_") ? ColumnNames.outputsOf(name) : List.of();
        if (name.equals("size") && arguments.size() == 1 && wanted == 2) {
            int[] size = Indexing.size(arguments.get(0));
            outputs = List.of(Matrix.of(size[0]), Matrix.of(size[1]));
        } else if (outputs.isEmpty() && wanted == 1) {
            return List.of(call(name, arguments));
        }
        if (outputs.size() < wanted) {
            throw new NotEvaluated("\"" + name + "\" with " + wanted + " outputs is not supported");
        }
        return outputs;
    }

    private Value call(String name, List<Value> arguments) {
        Double filler = FILLERS.get(name);
        if (filler != null) {
            return repeated(Matrix.of(filler), arguments).asLogical(name.equals("true") || name.equals("false"));
        }
        return switch (name) {
            case "struct" -> struct(arguments);
            case "vertcat" -> new Concatenation(resources).below(arguments);
            case "horzcat" -> new Concatenation(resources).beside(arguments, 0);
            default -> byArity(name, arguments);
        };
    }

    private Value byArity(String name, List<Value> arguments) {
        Value first = arguments.isEmpty() ? Matrix.EMPTY : arguments.get(0);
        return switch (name + "/" + arguments.size()) {
            case "pi/0" -> Matrix.of(Math.PI);
            case "eps/0" -> Matrix.of(Math.ulp(1.0));
            case "realmax/0" -> Matrix.of(Double.MAX_VALUE);
            case "nargin/0" -> Matrix.of(0);
            case "size/1", "size/2", "numel/1", "length/1", "isempty/1" -> measure(name, arguments);
            case "repmat/2", "repmat/3" -> repeated(matrix(first), arguments.subList(1, arguments.size()));
            case "reshape/3" -> reshaped(matrix(first), matrix(arguments.get(1)), matrix(arguments.get(2)));
            case "find/1" -> found(matrix(first));
            case "ismember/2" -> ordering.members(matrix(first), matrix(arguments.get(1)));
            case "unique/1" -> ordering.distinct(matrix(first), Matrix.EMPTY);
            case "setdiff/2" -> ordering.distinct(matrix(first), matrix(arguments.get(1)));
            case "sortrows/1" ->
                ordering.sortedRows(matrix(first), Subscript.all(matrix(first).columns(), resources));
            case "sortrows/2" -> ordering.sortedRows(matrix(first), Subscript.of(matrix(arguments.get(1)), resources));
            case "transpose/1" -> operators.transposed(matrix(first));
            case "isequal/2" -> Matrix.of(operators.equal(first, arguments.get(1)));
            case "strcmp/2" ->
                Matrix.of(operators.equal(new Value.Chars(text(first)), new Value.Chars(text(arguments.get(1)))));
            case "isfield/2" -> Matrix.of(hasField(fields(first), text(arguments.get(1))));
            case "rmfield/2" -> without(fields(first), text(arguments.get(1)));
            case "cell/2" -> cells(matrix(call("zeros", arguments)));
            case "num2str/1", "int2str/1" -> digits(scalar(first));
            case "cellstr/1", "full/1", "sparse/1", "loadcase/1" -> unchanged(name, first);
            // These only register callbacks for MATPOWER's own solvers.
            case "toggle_dcline/2", "toggle_reserves/2", "toggle_iflims/2", "toggle_softlims/2" -> first;
            default -> arithmetic.call(name, arguments);
        };
    }

    /** A field that an unknown statement may or may not have set cannot be said to exist. */
    private static boolean hasField(Map<String, Value> fields, String name) {
        NotEvaluated.known(fields.getOrDefault(name, Matrix.EMPTY));
        return fields.containsKey(name);
    }

    private static Value unchanged(String name, Value value) {
        if (value instanceof Value.Chars && name.equals("loadcase")) {
            throw new NotEvaluated("loadcase would read another file. Save the finished case with savecase");
        }
        return value;
    }

    private static Value measure(String name, List<Value> arguments) {
        int[] size = Indexing.size(arguments.get(0));
        int count = size[0] * size[1];
        if (arguments.size() == 2) {
            double dimension = scalar(arguments.get(1));
            return Matrix.of(dimension == 1 ? size[0] : dimension == 2 ? size[1] : 1);
        }
        return switch (name) {
            case "numel" -> Matrix.of(count);
            case "length" -> Matrix.of(count == 0 ? 0 : Math.max(size[0], size[1]));
            case "isempty" -> Matrix.of(count == 0);
            default -> new Matrix(1, 2, new double[] {size[0], size[1]});
        };
    }

    /** Tiles a block, for the ways to give a size: none, {@code n}, {@code [m n]} or {@code m, n}. */
    private Matrix repeated(Matrix block, List<Value> size) {
        Matrix times = size.isEmpty() ? Matrix.of(1) : matrix(new Concatenation(resources).beside(size, 0));
        if (times.size() < 1 || times.size() > 2) {
            throw new NotEvaluated("only arrays of two dimensions are supported");
        }
        long down = Math.max(0, (int) times.get(0));
        long across = Math.max(0, (int) times.get(times.size() - 1));
        Matrix result = resources.matrix(down * block.rows(), across * block.columns());
        for (int row = 0; row < result.rows(); row++) {
            for (int column = 0; column < result.columns(); column++) {
                result.set(row, column, block.get(row % block.rows(), column % block.columns()));
            }
        }
        return result.asLogical(block.isLogical());
    }

    private Matrix reshaped(Matrix matrix, Matrix height, Matrix width) {
        double rows = height.size() == 0 ? matrix.size() / scalar(width) : scalar(height);
        double columns = width.size() == 0 ? matrix.size() / rows : scalar(width);
        if (rows < 0 || columns < 0 || (long) (int) rows * (int) columns != matrix.size()) {
            throw new NotEvaluated("reshape must keep the number of elements");
        }
        Matrix result = resources.matrix((int) rows, (int) columns);
        for (int i = 0; i < matrix.size(); i++) {
            result.set(i, matrix.get(i));
        }
        return result.asLogical(matrix.isLogical());
    }

    private Matrix found(Matrix matrix) {
        Subscript nonZero = Subscript.of(matrix.asLogical(true), resources);
        Matrix result =
                matrix.rows() == 1 ? resources.matrix(1, nonZero.count()) : resources.matrix(nonZero.count(), 1);
        for (int i = 0; i < nonZero.count(); i++) {
            result.set(i, nonZero.places()[i] + 1);
        }
        return result;
    }

    private Value cells(Matrix shape) {
        resources.reserve(ResourceLimits.OVERHEAD * shape.size());
        return Value.Cell.of(Collections.nCopies(shape.size(), Matrix.EMPTY), shape.columns());
    }

    private static Value digits(double number) {
        if (number != (int) number) {
            throw new NotEvaluated("only whole numbers can be turned into text");
        }
        return new Value.Chars(Integer.toString((int) number));
    }

    private static Value struct(List<Value> pairs) {
        if (pairs.size() % 2 != 0) {
            throw new NotEvaluated("struct needs pairs of a name and a value");
        }
        Map<String, Value> fields = new HashMap<>();
        for (int i = 0; i < pairs.size(); i += 2) {
            Value value = pairs.get(i + 1);
            boolean wrapped = value instanceof Value.Cell cell && cell.items().size() == 1;
            fields.put(
                    text(pairs.get(i)), wrapped ? ((Value.Cell) value).items().get(0) : value);
        }
        return Value.Struct.of(fields);
    }

    private Value without(Map<String, Value> fields, String name) {
        resources.steps(fields.size());
        Map<String, Value> rest = new HashMap<>(fields);
        rest.remove(name);
        return Value.Struct.of(rest);
    }

    private static Map<String, Value> fields(Value value) {
        if (value instanceof Value.Struct struct) {
            return struct.fields();
        }
        throw new NotEvaluated("a struct is expected here");
    }
}
