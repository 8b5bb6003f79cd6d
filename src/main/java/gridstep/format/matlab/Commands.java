package gridstep.format.matlab;

import gridstep.format.matlab.Expression.Reference;
import gridstep.grid.InputException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Statements that assign nothing in plain sight. Most are harmless; one that could set any variable is refused. */
final class Commands {
    private static final Set<String> HARMLESS = Set.of(
            "clc",
            "close",
            "format",
            "warning",
            "tic",
            "toc",
            "disp",
            "display",
            "fprintf",
            "echo",
            "more",
            "hold",
            "figure",
            "grid",
            "addpath",
            "save",
            "pause",
            "diary",
            "pkg",
            "who",
            "whos",
            "persistent",
            "drawnow",
            "beep",
            "clf",
            "mpver");

    /** Any other function has a workspace of its own, so without globals a call for no result changes nothing here. */
    private static final Set<String> SET_VARIABLES =
            Set.of("eval", "evalc", "evalin", "assignin", "run", "source", "load", "feval", "uiopen", "uiimport");

    private final Workspace workspace;
    private final Allowance allowance;
    private boolean hasGlobals;

    Commands(Workspace workspace, Allowance allowance) {
        this.workspace = workspace;
        this.allowance = allowance;
    }

    /** @param doubt why it is not known whether the statement runs; null if it does */
    void run(Statement.Evaluate statement, Value.@Nullable Unknown doubt) {
        if (statement.expression() instanceof Reference call
                && !workspace.variables().containsKey(call.name())) {
            List<Expression> arguments = call.selectors().stream()
                    .flatMap(selector ->
                            selector instanceof Expression.Subscripts list ? list.items().stream() : Stream.empty())
                    .toList();
            allowance.steps(10L + arguments.size());
            if (arguments.isEmpty()
                    || hasGlobals
                    || SET_VARIABLES.contains(call.name())
                    || List.of("clear", "error").contains(call.name())) {
                run(call.name(), arguments.stream().map(Commands::word).toList(), doubt);
            }
        }
    }

    void run(String name, List<String> words, Value.@Nullable Unknown doubt) {
        allowance.steps(10L + words.size());
        switch (name) {
            case "define_constants" -> {
                allowance.steps(200);
                ColumnNames.all().forEach((column, value) -> workspace.set(column, Matrix.of(value)));
            }
            case "global" -> hasGlobals = true;
            case "clear", "clearvars" -> clear(words, doubt);
            case "error" -> {
                if (doubt == null) {
                    throw new InputException("the file stops with an error of its own: " + String.join(" ", words));
                }
            }
            default -> {
                if (!HARMLESS.contains(name) && !name.startsWith("idx_")) {
                    throw ExpressionEvaluator.couldChangeAnything(name);
                }
            }
        }
    }

    private void clear(List<String> words, Value.@Nullable Unknown doubt) {
        boolean except = words.contains("-except");
        boolean all = words.isEmpty() || words.contains("all") || words.contains("-all") || words.contains("variables");
        allowance.steps((1L + words.size()) * workspace.variables().size());
        for (String name : List.copyOf(workspace.variables().keySet())) {
            if (!all && words.contains(name) == except) {
                continue;
            }
            if (doubt == null) {
                workspace.remove(name);
            } else {
                workspace.set(name, doubt);
            }
        }
    }

    private static String word(Expression argument) {
        return argument instanceof Expression.Constant constant && constant.value() instanceof Value.Chars chars
                ? chars.text()
                : "...";
    }
}
