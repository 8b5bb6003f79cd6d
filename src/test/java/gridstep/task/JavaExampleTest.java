package gridstep.task;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaExampleTest {

    @Test
    void theExampleInTheDocsPlansTheTeachingGrid(@TempDir Path folder) throws IOException, InterruptedException {
        String source = Files.readString(Path.of("docs/development.md")).split("```java\n|\n```\n")[1];
        Path file = Files.writeString(folder.resolve("Example.java"), source);
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

        Process example = new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), file.toString())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(example.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("optimal: Safe under the DC model", "close [6]");
        assertThat(example.waitFor()).isZero();
    }
}
