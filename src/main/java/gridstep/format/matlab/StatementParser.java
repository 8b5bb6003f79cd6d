package gridstep.format.matlab;

import gridstep.format.matlab.Expression.Reference;
import gridstep.format.matlab.Statement.Clause;
import gridstep.grid.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;

/** Parses a MATLAB or Octave file into statements. */
final class StatementParser {
    private static final Set<String> ENDS =
            Set.of("end", "endif", "endfor", "endwhile", "endswitch", "endfunction", "end_try_catch");
    private static final Set<String> CLAUSES = Set.of("elseif", "else", "case", "otherwise", "catch");
    private static final Expression ALWAYS = Expression.number(1);

    private final Lexer lexer;
    private final ExpressionParser expressions;

    StatementParser(Lexer lexer) {
        this.lexer = lexer;
        expressions = new ExpressionParser(lexer);
    }

    Script program() {
        try {
            lexer.skipSeparators();
            boolean function = keyword("function");
            Script program = new Script(function ? outputs() : List.of(), block());
            if (function && takeEnd()) {
                List<Statement> after = block();
                if (!after.isEmpty()) {
                    lexer.rewind(0, after.get(0).line());
                    throw new InputException("this statement stands after the end of the case's function.");
                }
            }
            if (lexer.peek() != Cursor.END) {
                throw lexer.unexpected("a statement");
            }
            return program;
        } catch (InputException refusal) {
            throw refusal.in("line " + lexer.line());
        }
    }

    /** Reads the rest of a function's first line. Its name may be any file name, as MATLAB goes by the file's. */
    private List<String> outputs() {
        StringBuilder header = new StringBuilder();
        lexer.skipBlanks();
        for (int open = 0; lexer.peek() != Cursor.END && (open > 0 || !lexer.atStatementEnd()); ) {
            char next = lexer.next();
            open += "[(".indexOf(next) >= 0 ? 1 : "])".indexOf(next) >= 0 ? -1 : 0;
            header.append(next).append(lexer.skipBlanks() ? " " : "");
        }
        String outputs = header.substring(0, Math.max(0, header.indexOf("=")));
        return Arrays.stream(outputs.split("[\\[\\],\\s]+", 100))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    private List<Statement> block() {
        List<Statement> block = new ArrayList<>();
        for (lexer.skipSeparators(); !atBlockEnd(); lexer.skipSeparators()) {
            lexer.countTerm();
            if (keyword("function")) {
                // A helper function is only checked for its syntax; a call to it has an unknown result.
                outputs();
                body();
                takeEnd();
            } else {
                block.add(statement(lexer.line()));
            }
        }
        return block;
    }

    private boolean atBlockEnd() {
        String word = lexer.peekName();
        return lexer.peek() == Cursor.END || ENDS.contains(word) || CLAUSES.contains(word);
    }

    private List<Statement> body() {
        return lexer.nested(this::block);
    }

    private Statement statement(int line) {
        return switch (lexer.peekName()) {
            case "if" -> compound(() -> conditional(line));
            case "switch" -> compound(() -> selection(line));
            case "for", "parfor" -> compound(() -> loop(line));
            case "while" -> compound(() -> new Statement.While(line, expressions.expression(), body()));
            case "try" -> compound(() -> new Statement.Try(line, body(), handler()));
            case "break", "continue", "return" ->
                new Statement.Jump(line, Statement.Exit.valueOf(lexer.name().toUpperCase(Locale.ROOT)));
            default -> atCommand() ? command(line) : simple(line);
        };
    }

    private Statement compound(Supplier<Statement> parser) {
        String keyword = lexer.name();
        Statement statement = parser.get();
        if (!takeEnd()) {
            throw lexer.unexpected("the \"end\" of the \"" + keyword + "\" on line " + statement.line());
        }
        return statement;
    }

    private Statement conditional(int line) {
        List<Clause> clauses = new ArrayList<>();
        do {
            clauses.add(new Clause(expressions.expression(), body()));
        } while (keyword("elseif"));
        if (keyword("else")) {
            clauses.add(new Clause(ALWAYS, body()));
        }
        return new Statement.If(line, clauses);
    }

    private Statement selection(int line) {
        Expression subject = expressions.expression();
        lexer.skipSeparators();
        List<Clause> clauses = new ArrayList<>();
        while (keyword("case")) {
            clauses.add(new Clause(new Expression.Binary("case", subject, expressions.expression()), body()));
        }
        if (keyword("otherwise")) {
            clauses.add(new Clause(ALWAYS, body()));
        }
        return new Statement.If(line, clauses);
    }

    private Statement loop(int line) {
        lexer.skipBlanks();
        boolean enclosed = lexer.take("(");
        lexer.skipBlanks();
        String variable = lexer.name();
        lexer.skipBlanks();
        lexer.expect("=");
        Expression values = expressions.expression();
        lexer.skipBlanks();
        if (enclosed) {
            lexer.expect(")");
        }
        return new Statement.For(line, variable, values, body());
    }

    private List<Statement> handler() {
        if (!keyword("catch")) {
            return List.of();
        }
        lexer.skipBlanks();
        lexer.take(lexer.peekName().matches("(?i)me|e|err\\w*|ex\\w*") ? lexer.peekName() : "");
        return body();
    }

    /** Whether a name is followed by a blank and a word, as in {@code format long}. */
    private boolean atCommand() {
        int length = lexer.peekName().length();
        int offset = length;
        while (Cursor.isBlank(lexer.peek(offset))) {
            offset++;
        }
        char next = lexer.peek(offset);
        boolean option = next == '-' && Character.isLetter(lexer.peek(offset + 1));
        boolean parent = next == '.' && lexer.peek(offset + 1) == '.' && lexer.peek(offset + 2) != '.';
        return length > 0 && offset > length && (Character.isLetterOrDigit(next) || isQuote(next) || option || parent);
    }

    private static boolean isQuote(char character) {
        return character == '\'' || character == '"';
    }

    private Statement command(int line) {
        String name = lexer.name();
        List<String> words = new ArrayList<>();
        for (lexer.skipBlanks(); !lexer.atStatementEnd(); lexer.skipBlanks()) {
            lexer.countTerm();
            StringBuilder word = new StringBuilder();
            while (!lexer.atStatementEnd() && !Cursor.isBlank(lexer.peek()) && lexer.peek() != '%') {
                word.append(isQuote(lexer.peek()) ? lexer.quoted() : String.valueOf(lexer.next()));
            }
            words.add(word.toString());
        }
        return new Statement.Command(line, name, words);
    }

    private Statement simple(int line) {
        Statement statement = lexer.peek() == '[' ? multipleAssignment(line) : single(line);
        lexer.skipBlanks();
        if (!lexer.atStatementEnd() && !atBlockEnd()) {
            throw lexer.unexpected("the end of the statement");
        }
        return statement;
    }

    private Statement multipleAssignment(int line) {
        List<Reference> targets = new ArrayList<>();
        lexer.expect("[");
        for (lexer.skipSeparators(); !lexer.take("]"); lexer.skipSeparators()) {
            lexer.countTerm();
            targets.add(lexer.take("~") ? new Reference("~", List.of()) : target(expressions.expression()));
        }
        lexer.skipBlanks();
        lexer.expect("=");
        return new Statement.Assign(line, targets, expressions.expression());
    }

    private Statement single(int line) {
        Expression left = expressions.expression();
        lexer.skipBlanks();
        for (String operator : List.of("+", "-", "*", "/", "^", ".*", "./")) {
            if (lexer.take(operator + "=")) {
                Expression updated = new Expression.Binary(operator, left, expressions.expression());
                return new Statement.Assign(line, List.of(target(left)), updated);
            }
        }
        if (!lexer.take("=")) {
            return new Statement.Evaluate(line, left);
        }
        Reference target = target(left);
        Expression value = expressions.expression();
        return deletes(target, value)
                ? new Statement.Delete(line, target)
                : new Statement.Assign(line, List.of(target), value);
    }

    private static boolean deletes(Reference target, Expression value) {
        List<Expression.Selector> selectors = target.selectors();
        return value.equals(new Expression.Brackets(List.of(), false))
                && !selectors.isEmpty()
                && selectors.get(selectors.size() - 1) instanceof Expression.Subscripts last
                && !last.braces();
    }

    private static Reference target(Expression expression) {
        if (expression instanceof Reference reference) {
            return reference;
        }
        throw new InputException("a variable is expected on the left of \"=\".");
    }

    private boolean keyword(String word) {
        return lexer.peekName().equals(word) && lexer.take(word);
    }

    private boolean takeEnd() {
        return ENDS.contains(lexer.peekName()) && lexer.take(lexer.peekName());
    }
}
