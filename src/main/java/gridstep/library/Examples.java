package gridstep.library;

import gridstep.account.Access;
import gridstep.account.Actor;
import gridstep.format.Text;
import gridstep.storage.Settings;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;

/** Puts Gridstep's own cases in the library, each once. */
@ApplicationScoped
class Examples {
    /** The library shows the newest first, so the one to begin with comes last. */
    private static final List<String> NAMES = List.of("feeder30", "meshed40", "teaching6");

    private final Access access;
    private final Uploads uploads;

    Examples(Access access, Uploads uploads) {
        this.access = access;
        this.uploads = uploads;
    }

    @Transactional
    void install(@Observes StartupEvent start, Settings settings) {
        if (settings.mode() == Settings.Mode.SERVER) {
            Actor administrator = access.administrator();
            access.lock(administrator.id());
            for (String name : NAMES) {
                if (InstalledExample.findById(name) == null) {
                    resource(name + ".m").ifPresent(content -> install(administrator, name, content));
                }
            }
        }
    }

    private void install(Actor administrator, String name, byte[] content) {
        String id = uploads.addCase(administrator, name + ".m", content, created -> {
                    created.description = firstComment(content);
                    created.example = true;
                    created.visibility = Visibility.EVERYONE;
                    created.tags.add("example");
                })
                .id();
        String series = name + ".series.csv";
        resource(series).ifPresent(bytes -> uploads.addSeries(administrator, id, series, bytes));
        String coordinates = name + ".coordinates.csv";
        resource(coordinates).ifPresent(bytes -> uploads.setCoordinates(administrator, id, coordinates, bytes));
        InstalledExample installed = new InstalledExample();
        installed.name = name;
        installed.persist();
    }

    private static String firstComment(byte[] content) {
        return Text.decode(content)
                .lines()
                .filter(line -> line.startsWith("%"))
                .map(line -> line.replaceFirst("^%+\\s*([A-Z]+\\d+\\s+)?", ""))
                .findFirst()
                .orElse("");
    }

    private static Optional<byte[]> resource(String name) {
        try (InputStream stream = Examples.class.getResourceAsStream("/cases/" + name)) {
            return stream == null ? Optional.empty() : Optional.of(stream.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
