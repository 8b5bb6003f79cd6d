package gridstep.format.matlab;

import java.util.List;

/** A node of the syntax tree that has a value. */
public sealed interface Expression {

    record Constant(Value value) implements Expression {}

    /** A variable or a function, and what follows it: {@code mpc.bus(:, PD)}. */
    record Reference(String name, List<Selector> selectors) implements Expression {}

    /** An operator with one operand, in MATLAB's spelling. */
    record Unary(String operator, Expression operand) implements Expression {}

    record Binary(String operator, Expression left, Expression right) implements Expression {}

    record Range(Expression first, Expression step, Expression last) implements Expression {}

    /** Square brackets, or the braces of a cell array. */
    record Brackets(List<Row> rows, boolean cell) implements Expression {}

    /** Names and values in turn. A value that cannot be evaluated makes only its own field unknown. */
    record Structure(List<Expression> pairs) implements Expression {}

    /** A lone colon among subscripts. */
    record All() implements Expression {}

    /** The keyword {@code end} among subscripts. */
    record End() implements Expression {}

    /** Valid syntax that is not evaluated. */
    record Unsupported(String reason) implements Expression {}

    record Row(int line, List<Expression> items) {}

    sealed interface Selector {}

    record Field(Expression name) implements Selector {
        public static Field named(String name) {
            return new Field(new Constant(new Value.Chars(name)));
        }
    }

    /** Subscripts or arguments, in parentheses or in braces. */
    record Subscripts(List<Expression> items, boolean braces) implements Selector {}

    static Expression number(double value) {
        return new Constant(Matrix.of(value));
    }
}
