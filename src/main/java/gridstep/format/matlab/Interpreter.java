package gridstep.format.matlab;

import gridstep.format.matlab.Expression.Reference;
import gridstep.format.matlab.Statement.Exit;
import gridstep.grid.InputException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs statements. One that cannot be evaluated makes its targets unknown, and so does one of which we cannot tell
 * whether it runs. Unknown values spread to whatever is computed from them, so none can pass for data.
 */
final class Interpreter {
    private final ResourceLimits resources = new ResourceLimits();
    private final Workspace workspace = new Workspace(resources);
    private final ExpressionEvaluator evaluator = workspace.evaluator();
    private final Commands commands = new Commands(workspace, resources);

    /** Set after a jump that may or may not run, which makes every later assignment unknown. */
    private Value.@Nullable Unknown uncertainJump;

    private int line;

    Map<String, Value> run(List<Statement> statements) {
        try {
            block(statements);
            return workspace.variables();
        } catch (InputException refusal) {
            throw refusal.in("line " + line);
        }
    }

    private Exit block(List<Statement> statements) {
        for (Statement statement : statements) {
            line = statement.line();
            evaluator.startStatement(line);
            Exit exit = Exit.NORMAL;
            if (uncertainJump != null) {
                markUncertain(statement, uncertainJump, false);
                continue;
            }
            try {
                exit = execute(statement);
            } catch (NotEvaluated failure) {
                markUncertain(statement, failure.at(statement.line()), false);
            }
            if (exit != Exit.NORMAL) {
                return exit;
            }
        }
        return Exit.NORMAL;
    }

    private Exit execute(Statement statement) {
        if (statement instanceof Statement.Assign assign) {
            List<Value> values =
                    evaluator.values(assign.value(), assign.targets().size());
            for (int i = 0; i < assign.targets().size(); i++) {
                workspace.assign(assign.targets().get(i), values.get(i));
            }
        } else if (statement instanceof Statement.Delete delete) {
            workspace.delete(delete.target());
        } else if (statement instanceof Statement.If choice) {
            return choose(choice);
        } else if (statement instanceof Statement.For loop) {
            return repeat(loop);
        } else if (statement instanceof Statement.While loop) {
            return repeat(loop);
        } else if (statement instanceof Statement.Try attempt) {
            return attempt(attempt);
        } else if (statement instanceof Statement.Jump jump) {
            return jump.exit();
        } else {
            command(statement, null);
        }
        return Exit.NORMAL;
    }

    private Exit choose(Statement.If choice) {
        for (Statement.Clause clause : choice.clauses()) {
            if (evaluator.holds(clause.condition())) {
                return block(clause.body());
            }
        }
        return Exit.NORMAL;
    }

    private Exit repeat(Statement.For loop) {
        Matrix values = NotEvaluated.matrix(evaluator.value(loop.values())).shared();
        resources.store(values.weight());
        Exit exit = Exit.NORMAL;
        for (int column = 0; column < values.columns() && goesOn(exit); column++) {
            resources.startStatement();
            Matrix current = resources.matrix(values.rows(), 1);
            for (int row = 0; row < values.rows(); row++) {
                current.set(row, values.get(row, column));
            }
            workspace.set(loop.variable(), current.asLogical(values.isLogical()));
            exit = block(loop.body());
        }
        resources.store(-values.weight());
        return leave(loop, exit);
    }

    private Exit repeat(Statement.While loop) {
        Exit exit = Exit.NORMAL;
        while (goesOn(exit) && evaluator.holds(loop.condition())) {
            exit = block(loop.body());
            line = loop.line();
            resources.startStatement();
        }
        return leave(loop, exit);
    }

    private boolean goesOn(Exit exit) {
        return uncertainJump == null && (exit == Exit.NORMAL || exit == Exit.CONTINUE);
    }

    private Exit leave(Statement loop, Exit exit) {
        if (uncertainJump != null) {
            markUncertain(loop, uncertainJump, false);
        }
        return exit == Exit.RETURN ? exit : Exit.NORMAL;
    }

    /** If anything in the body could not be evaluated, MATLAB may have left it early, and run the handler. */
    private Exit attempt(Statement.Try attempt) {
        int before = workspace.unknownCount();
        Exit exit = block(attempt.body());
        if (workspace.unknownCount() > before) {
            throw new NotEvaluated("it is not known whether this \"try\" block runs to its end");
        }
        return exit;
    }

    private void command(Statement statement, Value.@Nullable Unknown uncertainty) {
        if (statement instanceof Statement.Command command) {
            commands.run(command.name(), command.words(), uncertainty);
        } else if (statement instanceof Statement.Evaluate evaluate) {
            commands.run(evaluate, uncertainty);
        }
    }

    /** Makes unknown all that the statement could assign. */
    private void markUncertain(Statement statement, Value.Unknown cause, boolean inLoop) {
        line = statement.line();
        resources.steps(20);
        if (statement instanceof Statement.Assign assign) {
            assign.targets().forEach(target -> workspace.markUnknown(target, cause));
        } else if (statement instanceof Statement.Delete delete) {
            workspace.markUnknown(delete.target(), cause);
        } else if (statement instanceof Statement.If choice) {
            choice.clauses().forEach(clause -> markUncertain(clause.body(), cause, inLoop));
        } else if (statement instanceof Statement.For loop) {
            workspace.markUnknown(new Reference(loop.variable(), List.of()), cause);
            markUncertain(loop.body(), cause, true);
        } else if (statement instanceof Statement.While loop) {
            markUncertain(loop.body(), cause, true);
        } else if (statement instanceof Statement.Try attempt) {
            markUncertain(attempt.body(), cause, inLoop);
            markUncertain(attempt.handler(), cause, inLoop);
        } else if (statement instanceof Statement.Jump jump) {
            uncertainJump = jump.exit() == Exit.RETURN || !inLoop ? cause : uncertainJump;
        } else {
            command(statement, cause);
        }
    }

    private void markUncertain(List<Statement> statements, Value.Unknown cause, boolean inLoop) {
        statements.forEach(statement -> markUncertain(statement, cause, inLoop));
    }
}
