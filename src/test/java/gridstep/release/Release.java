package gridstep.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** What the first release stored, answered and offered. The README in its folder says how the files were made. */
public final class Release {
    public static final Path FOLDER =
            Path.of("src/test/resources/releases/2dd3856").toAbsolutePath();
    public static final JsonNode ANSWERS = answers();

    private Release() {}

    public static String jobId(String title) {
        return ANSWERS.get("jobs").get(title).asText();
    }

    /** The job as the release served it. */
    public static JsonNode job(String title) {
        return ANSWERS.get("json").get("/api/jobs/" + jobId(title));
    }

    /** A file whose name ends in {@code .gz} is unpacked. */
    public static byte[] read(String name) {
        try (InputStream in = Files.newInputStream(FOLDER.resolve(name))) {
            return (name.endsWith(".gz") ? new GZIPInputStream(in) : in).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<String> lines(String name) {
        return new String(read(name), UTF_8).lines().toList();
    }

    /** The values of the earlier JSON that the later one has lost or changed. It may have gained fields. */
    public static Stream<String> lost(JsonNode earlier, JsonNode later, String path) {
        if (earlier.isObject() && later.isObject()) {
            return earlier.propertyStream()
                    .flatMap(field -> lost(field.getValue(), later.path(field.getKey()), path + "." + field.getKey()));
        }
        if (earlier.isArray() && later.isArray() && earlier.size() == later.size()) {
            return IntStream.range(0, earlier.size())
                    .boxed()
                    .flatMap(index -> lost(earlier.get(index), later.get(index), path + "[" + index + "]"));
        }
        return earlier.equals(later) ? Stream.empty() : Stream.of(path + " was " + earlier + ", and is " + later);
    }

    private static JsonNode answers() {
        try {
            return new ObjectMapper().readTree(read("answers.json"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
