package gridstep.report;

import gridstep.task.Field;
import gridstep.task.Task;
import gridstep.task.request.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The engine writes for whoever wrote the request, and names its fields and tasks. This puts that in the words of the form. */
public final class PlainWords {
    private static final String AS_SUBJECT = "(?= (switches|makes|chooses|searches) )";

    /** Regular expressions, and what replaces each. The first that matches at a place counts. */
    private static final List<Map.Entry<String, String>> RULES = rules();

    /** The name of equipment is a user's text, and stays as it is. */
    private static final Pattern ANY = Pattern.compile("\\b(?:([Bb]us|[Bb]ranch|[Gg]enerator) \\d+ \\([^)]*\\)|"
            + IntStream.range(0, RULES.size())
                    .mapToObj(index -> "(?<r" + index + ">" + RULES.get(index).getKey() + ")\\b")
                    .collect(Collectors.joining("|"))
            + ")");

    private PlainWords() {}

    public static String of(String text) {
        Matcher matcher = ANY.matcher(text);
        return matcher.replaceAll(match -> Matcher.quoteReplacement(IntStream.range(0, RULES.size())
                .filter(index -> matcher.group("r" + index) != null)
                .mapToObj(index -> RULES.get(index).getValue())
                .findFirst()
                .orElse(match.group())));
    }

    private static List<Map.Entry<String, String>> rules() {
        List<Map.Entry<String, String>> rules = new ArrayList<>(List.of(
                Map.entry("(?<=clean plan, )ensureSafe|ensureSafe(?= found)", "Gridstep"),
                Map.entry("the objective movedMw|movedMw", "“Least redispatch”"),
                Map.entry("set restore", "tick " + quoted(Field.RESTORE)),
                Map.entry("review(?= is off)", quoted(Field.REVIEW)),
                Map.entry("redispatch: true", quoted(Field.REDISPATCH)),
                Map.entry("verifyAc: false", quoted(Field.VERIFY_AC) + " being off"),
                Map.entry("partialCheck: intersection", "“Intersection only”"),
                Map.entry("method: auto", "the fastest exact method"),
                Map.entry("algorithm1", "Algorithm 1"),
                Map.entry("It is(?= for feeders)", "DistFlow is"),
                Map.entry("ott", quoted(Task.OTT)),
                Map.entry("(?<=let |[Rr]un |This )top|top" + AS_SUBJECT, quoted(Task.TOP)),
                Map.entry("(?<=Only |[Ff]or )embedded|embedded" + AS_SUBJECT, quoted(Task.EMBEDDED)),
                Map.entry("^(flow|check|contingency)" + AS_SUBJECT, "This job")));
        Model.names().forEach(model -> rules.add(Map.entry(model, Phrases.model(model))));
        Field.all().stream()
                .filter(field -> !field.name().equals(field.name().toLowerCase(Locale.ROOT)))
                .forEach(field -> rules.add(Map.entry(field.name(), quoted(field))));
        return List.copyOf(rules);
    }

    private static String quoted(Field<?> field) {
        return "“" + FieldLabels.of(field) + "”";
    }

    private static String quoted(Task task) {
        return "“" + Purpose.of(task) + "”";
    }
}
