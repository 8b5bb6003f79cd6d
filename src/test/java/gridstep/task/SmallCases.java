package gridstep.task;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The small cases among the test resources, with further statements at their end. */
public final class SmallCases {
    private SmallCases() {}

    public static CaseData read(String name, String statements) {
        try {
            String text = Files.readString(Path.of("src/test/resources/cases", name + ".m"));
            return CaseData.read(name, (text + "\n" + statements + "\n").getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The request is written with single quotes. */
    static Result run(String name, String statements, String request) {
        return Engine.run(Requests.request(request), read(name, statements));
    }
}
