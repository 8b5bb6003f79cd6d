package gridstep.format.matlab;

import java.util.List;
import java.util.Map;

/**
 * A parsed case file.
 *
 * @param outputs the variables that its function returns; none for a script
 */
public record Script(List<String> outputs, List<Statement> statements) {

    /** @throws InputException naming the line and the cause */
    public static Script parse(String matlab) {
        return new StatementParser(new Lexer(matlab)).program();
    }

    /**
     * The variables as they are at the end.
     *
     * @throws InputException naming the line, if a statement could change any of them or passes a limit
     */
    public Map<String, Value> run() {
        return new Interpreter().run(statements);
    }
}
