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
    private final Allowance allowance = new Allowance();
    private final Workspace workspace = new Workspace(allowance);
    private final ExpressionEvaluator evaluator = workspace.evaluator();
    private final Commands commands = new Commands(workspace, allowance);

    /** Set once the file may have jumped away, which leaves all that follows in doubt. */
    private Value.@Nullable Unknown lost;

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
            if (lost != null) {
                doubt(statement, lost, false);
                continue;
            }
            try {
                exit = execute(statement);
            } catch (NotEvaluated failure) {
                doubt(statement, failure.at(statement.line()), false);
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
        allowance.store(values.weight());
        Exit exit = Exit.NORMAL;
        for (int column = 0; column < values.columns() && goesOn(exit); column++) {
            allowance.startStatement();
            Matrix current = allowance.matrix(values.rows(), 1);
            for (int row = 0; row < values.rows(); row++) {
                current.set(row, values.get(row, column));
            }
            workspace.set(loop.variable(), current.asLogical(values.isLogical()));
            exit = block(loop.body());
        }
        allowance.store(-values.weight());
        return leave(loop, exit);
    }

    private Exit repeat(Statement.While loop) {
        Exit exit = Exit.NORMAL;
        while (goesOn(exit) && evaluator.holds(loop.condition())) {
            exit = block(loop.body());
            line = loop.line();
            allowance.startStatement();
        }
        return leave(loop, exit);
    }

    private boolean goesOn(Exit exit) {
        return lost == null && (exit == Exit.NORMAL || exit == Exit.CONTINUE);
    }

    private Exit leave(Statement loop, Exit exit) {
        if (lost != null) {
            doubt(loop, lost, false);
        }
        return exit == Exit.RETURN ? exit : Exit.NORMAL;
    }

    /** If anything in the body could not be evaluated, MATLAB may have left it early, and run the handler. */
    private Exit attempt(Statement.Try attempt) {
        int before = workspace.spoiledCount();
        Exit exit = block(attempt.body());
        if (workspace.spoiledCount() > before) {
            throw new NotEvaluated("it is not known whether this \"try\" block runs to its end");
        }
        return exit;
    }

    private void command(Statement statement, Value.@Nullable Unknown doubt) {
        if (statement instanceof Statement.Command command) {
            commands.run(command.name(), command.words(), doubt);
        } else if (statement instanceof Statement.Evaluate evaluate) {
            commands.run(evaluate, doubt);
        }
    }

    /** Spoils all that the statement could assign. */
    private void doubt(Statement statement, Value.Unknown cause, boolean inLoop) {
        line = statement.line();
        allowance.steps(20);
        if (statement instanceof Statement.Assign assign) {
            assign.targets().forEach(target -> workspace.spoil(target, cause));
        } else if (statement instanceof Statement.Delete delete) {
            workspace.spoil(delete.target(), cause);
        } else if (statement instanceof Statement.If choice) {
            choice.clauses().forEach(clause -> doubt(clause.body(), cause, inLoop));
        } else if (statement instanceof Statement.For loop) {
            workspace.spoil(new Reference(loop.variable(), List.of()), cause);
            doubt(loop.body(), cause, true);
        } else if (statement instanceof Statement.While loop) {
            doubt(loop.body(), cause, true);
        } else if (statement instanceof Statement.Try attempt) {
            doubt(attempt.body(), cause, inLoop);
            doubt(attempt.handler(), cause, inLoop);
        } else if (statement instanceof Statement.Jump jump) {
            lost = jump.exit() == Exit.RETURN || !inLoop ? cause : lost;
        } else {
            command(statement, cause);
        }
    }

    private void doubt(List<Statement> statements, Value.Unknown cause, boolean inLoop) {
        statements.forEach(statement -> doubt(statement, cause, inLoop));
    }
}
