package gridstep.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import picocli.CommandLine.IVersionProvider;

/** What {@code --version} prints. The build fills the version in. */
final class Version implements IVersionProvider {

    @Override
    public String[] getVersion() throws IOException {
        try (InputStream file = Objects.requireNonNull(Version.class.getResourceAsStream("/gridstep.version"))) {
            return new String[] {new String(file.readAllBytes(), StandardCharsets.UTF_8).strip()};
        }
    }
}
