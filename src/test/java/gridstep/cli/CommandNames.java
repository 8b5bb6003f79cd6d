package gridstep.cli;

import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Every command with its flags and its parameters, a line each. */
public final class CommandNames {
    private CommandNames() {}

    public static Stream<String> all() {
        CommandLine root = Main.commands();
        return Stream.concat(Stream.of(root), root.getSubcommands().values().stream())
                .flatMap(command -> of(command.getCommandSpec()));
    }

    private static Stream<String> of(CommandSpec command) {
        Stream<String> flags = command.options().stream()
                .flatMap(option -> Stream.of(option.names()).map(name -> name + " takes " + option.arity()));
        Stream<String> parameters = command.positionalParameters().stream()
                .map(parameter -> "parameter " + parameter.index() + " takes " + parameter.arity());
        return Stream.concat(flags, parameters).map(line -> "command " + command.qualifiedName() + " " + line);
    }
}
