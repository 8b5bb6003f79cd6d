package gridstep.format.matlab;

import gridstep.format.matlab.Expression.Reference;
import gridstep.grid.InputException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Statements without an assignment. Most have no effect on the case; one that could set any variable is refused. */
final class Commands {
    /** Functions that display, draw or configure. They are known to change no variable, even with no argument. */
    private static final Set<String> HARMLESS = Set.of(String.join(
                    " ",
                    "clc close format warning tic toc disp display fprintf printf echo more addpath rmpath save pause diary pkg",
                    "who whos persistent beep mpver ver version pwd cd dir ls rng dbstop profile figure clf cla shg gca gcf drawnow",
                    "snapnow hold grid box axis axes legend colorbar colormap subplot nexttile zoom pan rotate3d datacursormode",
                    "plot bar spy title xlabel ylabel xlim ylim print")
            .split(" "));

    /** Any other function has a workspace of its own, so without globals a call for no result changes nothing here. */
    private static final Set<String> SET_VARIABLES = Set.of(
            "eval", "evalc", "evalin", "assignin", "run", "source", "load", "feval", "uiopen", "uiimport", "syms");

    private final Workspace workspace;
    private final ResourceLimits resources;
    private boolean hasGlobals;

    Commands(Workspace workspace, ResourceLimits resources) {
        this.workspace = workspace;
        this.resources = resources;
    }

    /** @param uncertainty why it is not known whether the statement runs; null if it does */
    void run(Statement.Evaluate statement, Value.@Nullable Unknown uncertainty) {
        if (statement.expression() instanceof Reference call
                && !workspace.variables().containsKey(call.name())) {
            List<Expression> arguments = call.selectors().stream()
                    .flatMap(selector ->
                            selector instanceof Expression.Subscripts list ? list.items().stream() : Stream.empty())
                    .toList();
            resources.steps(10L + arguments.size());
            if (arguments.isEmpty()
                    || hasGlobals
                    || SET_VARIABLES.contains(call.name())
                    || List.of("clear", "error").contains(call.name())) {
                run(call.name(), arguments.stream().map(Commands::word).toList(), uncertainty);
            }
        }
    }

    void run(String name, List<String> words, Value.@Nullable Unknown uncertainty) {
        resources.steps(10L + words.size());
        switch (name) {
            case "define_constants" -> {
                resources.steps(200);
                ColumnNames.all().forEach((column, value) -> workspace.set(column, Matrix.of(value)));
            }
            case "global" -> hasGlobals = true;
            case "clear", "clearvars" -> clear(words, uncertainty);
            case "error" -> {
                if (uncertainty == null) {
                    throw new InputException("the file stops with an error of its own: " + String.join(" ", words));
                }
            }
            default -> requireHarmless(name, words);
        }
    }

    /** What takes an argument is a function, where a bare name may be a script. */
    private void requireHarmless(String name, List<String> words) {
        boolean function = !words.isEmpty()
                && !hasGlobals
                && !SET_VARIABLES.contains(name)
                && !workspace.variables().containsKey(name);
        if (!function && !HARMLESS.contains(name) && !name.startsWith("idx_")) {
            throw ExpressionEvaluator.couldChangeAnything(name);
        }
    }

    private void clear(List<String> words, Value.@Nullable Unknown uncertainty) {
        boolean except = words.contains("-except");
        boolean all = words.isEmpty() || words.contains("all") || words.contains("-all") || words.contains("variables");
        resources.steps((1L + words.size()) * workspace.variables().size());
        for (String name : List.copyOf(workspace.variables().keySet())) {
            if (!all && words.contains(name) == except) {
                continue;
            }
            if (uncertainty == null) {
                workspace.remove(name);
            } else {
                workspace.set(name, uncertainty);
            }
        }
    }

    private static String word(Expression argument) {
        return argument instanceof Expression.Constant constant && constant.value() instanceof Value.Chars chars
                ? chars.text()
                : "...";
    }
}
