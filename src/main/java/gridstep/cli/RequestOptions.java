package gridstep.cli;

import gridstep.task.Field;
import gridstep.task.Request;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.commons.text.StringEscapeUtils;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** One option for each field of a request: {@code --max-changes 3} for {@code "maxChanges": 3}. */
final class RequestOptions {
    /** These take {@code 1,2,3} as well as JSON's {@code [1, 2, 3]}. */
    private static final Set<Field<?>> LISTS = Set.of(
            Field.INITIAL_OPEN,
            Field.TARGET_OPEN,
            Field.SWITCHABLE,
            Field.SPLITTABLE,
            Field.MUST_OPEN,
            Field.MUST_CLOSE,
            Field.ISOLATE_BUSES,
            Field.OUTAGES,
            Field.DISPATCH_MW,
            Field.DISPATCH_MVAR,
            Field.VOLTAGE_SETPOINTS,
            Field.DC_LINES_MW,
            Field.DC_LINE_VOLTAGES,
            Field.INITIAL_DISPATCH_MW,
            Field.INITIAL_DISPATCH_MVAR,
            Field.INITIAL_VOLTAGE_SETPOINTS,
            Field.INITIAL_DC_LINES_MW,
            Field.INITIAL_DC_LINE_VOLTAGES,
            Field.VOLTAGE_RANGE);

    private final Map<Field<?>, OptionSpec> options = new LinkedHashMap<>();

    /** Adds the options to a command, whose own defaults are those of the given request. */
    RequestOptions(CommandSpec command, Request defaults) {
        for (Field<?> field : Field.all()) {
            if (!field.equals(Field.CASE)) {
                OptionSpec option = option(field, defaults);
                options.put(field, option);
                command.addOption(option);
            }
        }
    }

    /** The request with each option that was given. */
    Request applyTo(Request base) {
        Request request = base;
        for (Map.Entry<Field<?>, OptionSpec> entry : options.entrySet()) {
            Object value = entry.getValue().getValue();
            if (value != null) {
                request = request.withJson(
                        entry.getKey(), json(entry.getKey(), value.toString().strip()));
            }
        }
        return request;
    }

    private static OptionSpec option(Field<?> field, Request defaults) {
        Object fallback =
                defaults.has(field) ? defaults.get(field) : field.fallback().orElse(null);
        String name = "--" + field.name().replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
        String help = field.help().replace("%", "%%");
        if (fallback instanceof Boolean on) {
            return OptionSpec.builder(name)
                    .type(Boolean.class)
                    .negatable(true)
                    .description(help + (on ? " On by default." : ""))
                    .build();
        }
        boolean shown = fallback != null && !(fallback instanceof Record || fallback instanceof List);
        return OptionSpec.builder(name)
                .type(String.class)
                .paramLabel(LISTS.contains(field) ? "A,B,..." : "VALUE")
                .description(help + (shown ? " By default " + fallback + "." : ""))
                .build();
    }

    private static String json(Field<?> field, String typed) {
        boolean structured = !field.equals(Field.SERIES) && (typed.startsWith("[") || typed.startsWith("{"));
        if (LISTS.contains(field) && !structured && !typed.equalsIgnoreCase("all")) {
            return "[" + typed + "]";
        }
        boolean literal = !field.equals(Field.SERIES) && typed.matches("true|false|-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
        return structured || literal ? typed : '"' + StringEscapeUtils.escapeJson(typed) + '"';
    }
}
