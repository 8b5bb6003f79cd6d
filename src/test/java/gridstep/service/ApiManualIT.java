package gridstep.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import gridstep.account.Role;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds docs/api.md to the service. */
class ApiManualIT {
    private final String manual = Files.readString(Path.of("docs/api.md"));

    ApiManualIT() throws IOException {}

    @Test
    void thePythonExampleRuns(@TempDir Path folder) throws IOException {
        boolean installed = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(bin -> Files.isExecutable(Path.of(bin, "python3")));
        assumeTrue(installed, "python3 is not installed");
        Matcher example = Pattern.compile("(?s)```python\n(.*?)```").matcher(manual);
        assertThat(example.find()).isTrue();
        Path script = Files.writeString(folder.resolve("plan.py"), example.group(1));
        Client planner = SharedServer.on(Store.H2).user(Role.PLANNER);
        ProcessBuilder python = new ProcessBuilder("python3", script.toString(), "cases/teaching6.m");
        python.environment().put("no_proxy", "127.0.0.1");
        python.environment().put("GRIDSTEP_URL", planner.origin());
        python.environment()
                .put(
                        "GRIDSTEP_TOKEN",
                        planner.post("/api/me/tokens", Map.of("name", "script"))
                                .json()
                                .get("secret")
                                .asText());

        assertThat(Program.run(python, "").requireSuccess().output()).contains("optimal", "Batch 1: close [");
    }

    @Test
    void everyRouteIsListed() {
        assertThat(manual)
                .contains(RouteRule.ALL.stream().map(rule -> "`" + rule.route()).toList());
    }
}
