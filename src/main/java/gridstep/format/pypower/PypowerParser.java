package gridstep.format.pypower;

import gridstep.format.matlab.Expression;
import gridstep.format.matlab.Expression.Reference;
import gridstep.format.matlab.Expression.Unsupported;
import gridstep.format.matlab.Script;
import gridstep.format.matlab.Statement;
import gridstep.grid.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Parses a PYPOWER case: the statements of the module, followed by those of its case function. */
public final class PypowerParser {
    private static final Set<String> WITHOUT_EFFECT = Set.of("import", "from", "pass", "assert", "global", "print");
    private static final Set<String> COMPOUND =
            Set.of("if", "elif", "else", "for", "while", "with", "try", "except", "finally", "class");

    private final String text;
    private final PythonLexer lexer;
    private final PythonNames names = new PythonNames();
    private final PythonExpressions expressions;
    private final List<Script> functions = new ArrayList<>();
    private List<String> outputs = List.of();

    private PypowerParser(String text) {
        this.text = text;
        lexer = new PythonLexer(text);
        expressions = new PythonExpressions(lexer, names);
    }

    /** @throws InputException naming the line and the cause */
    public static Script parse(String python) {
        PypowerParser parser = new PypowerParser(python);
        List<Statement> statements;
        try {
            statements = parser.block(-1);
        } catch (InputException refusal) {
            throw refusal.in("line " + parser.lexer.line());
        }
        if (parser.functions.size() > 1) {
            throw new InputException("it defines " + parser.functions.size() + " cases. Keep one in each file.");
        }
        parser.functions.forEach(function -> statements.addAll(function.statements()));
        return new Script(
                parser.functions.isEmpty() ? List.of() : parser.functions.get(0).outputs(), statements);
    }

    /** The statements that are indented further than the line that leads them. */
    private List<Statement> block(int outer) {
        List<Statement> block = new ArrayList<>();
        for (int indentation = lexer.indentation(); indentation > outer; indentation = lexer.indentation()) {
            if (lexer.keyword("def")) {
                function(indentation);
            } else if (COMPOUND.contains(lexer.peekName())) {
                compound(indentation, block);
            } else {
                line(block);
            }
        }
        return block;
    }

    private List<Statement> suite(int indentation) {
        lexer.skipTokens(":");
        lexer.expect(":");
        return lexer.nested(() -> {
            List<Statement> body = new ArrayList<>();
            line(body);
            body.addAll(block(indentation));
            return body;
        });
    }

    private void function(int indentation) {
        int start = lexer.position();
        outputs = List.of();
        List<Statement> body = suite(indentation);
        String source = text.substring(start, lexer.position());
        if (indentation == 0
                && !outputs.isEmpty()
                && Stream.of("baseMVA", "bus", "branch").allMatch(source::contains)) {
            functions.add(new Script(outputs, body));
        }
    }

    /** Branches and loops are not followed, so what they assign is unknown. */
    private void compound(int indentation, List<Statement> block) {
        int line = lexer.line();
        String keyword = lexer.name();
        boolean onlyAsScript = keyword.equals("if") && lexer.keyword("__name__");
        List<Statement> body = keyword.equals("for") ? loopVariables(line) : new ArrayList<>();
        body.addAll(suite(indentation));
        if (!onlyAsScript) {
            Expression condition = new Unsupported("Python's \"" + keyword + "\" is not evaluated");
            block.add(new Statement.If(line, List.of(new Statement.Clause(condition, body))));
        }
    }

    /** A loop over an array hands out its rows themselves, not copies. */
    private List<Statement> loopVariables(int line) {
        List<Expression> variables = targets();
        lexer.skip();
        lexer.expect("in");
        Expression values = expressions.lenient(":");
        List<Statement> assignments = new ArrayList<>();
        for (Expression variable : variables) {
            names.assigned(target(variable), values, false);
            assignments.add(new Statement.Assign(line, List.of(target(variable)), values));
        }
        return assignments;
    }

    private void line(List<Statement> block) {
        do {
            lexer.countTerm();
            int line = lexer.line();
            if (!lexer.atStatementEnd()) {
                simple(line, block);
            }
            for (Reference changed : names.takeInvalidated()) {
                lexer.countTerm();
                block.add(markUnknown(line, changed, "this may change an array through a function or a second name"));
            }
        } while (lexer.symbol(";"));
        if (!lexer.atStatementEnd()) {
            throw lexer.unexpected("the end of the statement");
        }
    }

    private void simple(int line, List<Statement> block) {
        if (WITHOUT_EFFECT.contains(lexer.peekName()) || lexer.keyword("break") || lexer.keyword("continue")) {
            lexer.skipTokens("");
        } else if (lexer.peekName().matches("exec|eval|execfile|raise")) {
            throw new InputException("\"" + lexer.name() + "\" could change the case, and Gridstep runs no Python.");
        } else if (lexer.keyword("return")) {
            result(line, block);
        } else if (lexer.keyword("del")) {
            targets().forEach(target -> block.add(markUnknown(line, target(target), "\"del\" is not evaluated")));
        } else {
            assignment(line, block);
        }
    }

    private void result(int line, List<Statement> block) {
        List<String> results = new ArrayList<>();
        do {
            Reference result = new Reference("return" + (results.isEmpty() ? "" : results.size()), List.of());
            block.add(new Statement.Assign(line, List.of(result), expressions.lenient(",")));
            results.add(result.name());
        } while (lexer.symbol(","));
        outputs = results;
        block.add(new Statement.Jump(line, Statement.Exit.RETURN));
    }

    private void assignment(int line, List<Statement> block) {
        List<Expression> left = targets();
        boolean inPlace = "+-*/".indexOf(lexer.skip()) >= 0;
        char operator = inPlace ? lexer.next() : '=';
        if (!inPlace && lexer.atStatementEnd()) {
            return;
        }
        lexer.expect("=");
        Expression value = expressions.lenient("");
        if (left.size() > 1) {
            value = new Unsupported("assigning several values at once is not supported");
        }
        for (Expression each : left) {
            Reference target = target(each);
            names.assigned(target, value, inPlace);
            block.add(new Statement.Assign(
                    line, List.of(target), inPlace ? expressions.arithmetic(operator, target, value) : value));
        }
    }

    private List<Expression> targets() {
        List<Expression> targets = new ArrayList<>();
        do {
            lexer.skip();
            names.declare(lexer.peekName());
            targets.add(expressions.expression());
        } while (lexer.symbol(","));
        return targets;
    }

    private static Reference target(Expression expression) {
        if (expression instanceof Reference reference) {
            return reference;
        }
        throw new InputException("only variables, their keys and their elements can be assigned to.");
    }

    private static Statement markUnknown(int line, Reference target, String reason) {
        return new Statement.Assign(line, List.of(target), new Unsupported(reason));
    }
}
