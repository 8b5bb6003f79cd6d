package gridstep.format.matlab;

import java.util.List;

/** A node of the syntax tree that does something. */
public sealed interface Statement {

    int line();

    record Assign(int line, List<Expression.Reference> targets, Expression value) implements Statement {}

    /** {@code target(subscripts) = []}. */
    record Delete(int line, Expression.Reference target) implements Statement {}

    /** An expression whose value is not kept. */
    record Evaluate(int line, Expression expression) implements Statement {}

    /** A call without parentheses: {@code clear all}. */
    record Command(int line, String name, List<String> words) implements Statement {}

    /** The first clause whose condition holds runs. A {@code switch} is parsed into this too. */
    record If(int line, List<Clause> clauses) implements Statement {}

    record Clause(Expression condition, List<Statement> body) {}

    record For(int line, String variable, Expression values, List<Statement> body) implements Statement {}

    record While(int line, Expression condition, List<Statement> body) implements Statement {}

    /** The handler is for errors that we cannot foresee, so it never runs: what fails in the body stays unknown. */
    record Try(int line, List<Statement> body, List<Statement> handler) implements Statement {}

    record Jump(int line, Exit exit) implements Statement {}

    /** How a block of statements ends. */
    enum Exit {
        NORMAL,
        BREAK,
        CONTINUE,
        RETURN
    }
}
