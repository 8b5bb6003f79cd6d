package gridstep.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.vaadin.flow.router.Route;
import gridstep.cli.CommandNames;
import gridstep.grid.InputException;
import gridstep.storage.Settings;
import gridstep.task.AgentChoice;
import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Field;
import gridstep.task.GivenBatch;
import gridstep.task.Monitor;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.Task;
import gridstep.task.WeightChoice;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.net.URI;
import java.net.URL;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.platform.commons.support.ReflectionSupport;

/** What other programs may rely on, a line each, so that two versions can be compared. */
public final class Offers {
    /** Those that docs/development.md offers whole. */
    private static final List<Class<?>> CLASSES = List.of(
            Engine.class,
            Request.class,
            Field.class,
            Task.class,
            Monitor.class,
            Result.class,
            AgentChoice.class,
            WeightChoice.class,
            GivenBatch.class,
            InputException.class);

    private static final ObjectMapper JSON = new ObjectMapper();

    private Offers() {}

    /** Commands, settings, pages, the fields of requests and results, and Java members. */
    public static List<String> ofClasses() {
        return sorted(Stream.of(
                CommandNames.all(),
                Stream.of(Settings.class, Settings.DatabaseSettings.class, Settings.Oidc.class)
                        .flatMap(group -> Stream.of(group.getMethods())
                                .map(one -> "setting " + group.getSimpleName() + "." + one.getName())),
                classesIn("gridstep.ui")
                        .flatMap(type -> Stream.ofNullable(type.getAnnotation(Route.class)))
                        .map(route -> "page /" + route.value()),
                Field.all().stream().map(field -> "request " + field.name()),
                CLASSES.stream().flatMap(Offers::members),
                Stream.of(CaseData.class.getMethods())
                        .filter(method -> List.of(method.getParameterTypes()).contains(byte[].class))
                        .map(Offers::signature),
                Stream.of("to implement Monitor: " + toImplement(Monitor.class)),
                classesIn("gridstep.task.result")
                        .filter(type -> Modifier.isPublic(type.getModifiers()))
                        .flatMap(Offers::ofResult)));
    }

    /** Routes, their parameters and statuses, and the fields of their bodies. */
    public static List<String> ofApi(JsonNode openApi) {
        return sorted(Stream.of(
                openApi.get("paths")
                        .propertyStream()
                        .flatMap(path -> path.getValue()
                                .propertyStream()
                                .flatMap(method -> route(
                                        method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey(),
                                        method.getValue()))),
                openApi.at("/components/schemas")
                        .propertyStream()
                        .flatMap(schema -> schema(schema.getKey(), schema.getValue()))));
    }

    /** With their places, since some programs read by position. */
    public static List<String> ofCsv(String name, String text) {
        String[] header =
                text.replace("\uFEFF", "").lines().findFirst().orElseThrow().split(",");
        return IntStream.range(0, header.length)
                .mapToObj(index -> "column " + name + " " + (index + 1) + " " + header[index])
                .toList();
    }

    private static Stream<String> route(String route, JsonNode operation) {
        return Stream.concat(
                        operation
                                .path("parameters")
                                .valueStream()
                                .map(one -> "takes " + one.get("name").asText()),
                        operation.path("responses").propertyStream().map(one -> "answers " + one.getKey()))
                .map(line -> "route " + route + " " + line);
    }

    private static Stream<String> schema(String name, JsonNode schema) {
        return Stream.concat(
                schema.path("properties")
                        .propertyStream()
                        .map(field -> ("field " + name + "." + field.getKey() + " "
                                        + field.getValue().path("type").asText())
                                .strip()),
                schema.path("enum").valueStream().map(word -> "value " + name + " " + word));
    }

    private static Stream<String> members(Class<?> type) {
        return Stream.concat(
                Stream.of(type.getFields()).map(field -> java(field.toGenericString())),
                Stream.<Executable>concat(Stream.of(type.getConstructors()), Stream.of(type.getDeclaredMethods()))
                        .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
                        .map(Offers::signature));
    }

    private static List<String> toImplement(Class<?> type) {
        return Stream.of(type.getMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .map(Method::getName)
                .sorted()
                .toList();
    }

    private static Stream<String> ofResult(Class<?> type) {
        if (type.isEnum()) {
            return Stream.of(type.getEnumConstants())
                    .map(constant ->
                            "result " + shortName(type) + "." + ((Enum<?>) constant).name() + " \"" + constant + "\"");
        }
        if (!type.isRecord()) {
            return Stream.empty();
        }
        return Stream.concat(
                Stream.of(type.getRecordComponents())
                        .map(RecordComponent::getAccessor)
                        .map(Offers::signature),
                JSON.getSerializationConfig().introspect(JSON.constructType(type)).findProperties().stream()
                        .map(property -> "result " + shortName(type) + "." + property.getName()));
    }

    private static String shortName(Class<?> type) {
        return type.getName().substring(type.getPackageName().length() + 1);
    }

    private static String signature(Executable member) {
        return java(member.toGenericString());
    }

    private static String java(String declaration) {
        return "java " + declaration.replaceAll("\\b(public |final |java\\.lang\\.|java\\.util\\.)", "");
    }

    private static Stream<Class<?>> classesIn(String name) {
        URL compiled = Engine.class.getProtectionDomain().getCodeSource().getLocation();
        return ReflectionSupport.streamAllClassesInClasspathRoot(
                URI.create(compiled.toString()), type -> true, type -> type.startsWith(name + "."));
    }

    private static List<String> sorted(Stream<Stream<String>> lines) {
        return lines.flatMap(Function.identity()).distinct().sorted().toList();
    }
}
