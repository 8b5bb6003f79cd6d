package gridstep.storage;

import io.quarkus.arc.Unremovable;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Set;
import org.eclipse.microprofile.config.Config;

/** Where users reach the server. */
@ApplicationScoped
@Unremovable
public class Address {
    private static final Set<String> EVERY_INTERFACE = Set.of("0.0.0.0", "::");

    private final Settings settings;
    private final Config config;

    Address(Settings settings, Config config) {
        this.settings = settings;
        this.config = config;
    }

    /** The scheme, host and port, with no slash after them. */
    public String origin() {
        return settings.publicUrl()
                .map(url -> url.getScheme() + "://" + url.getRawAuthority())
                .orElseGet(this::listening);
    }

    public boolean usesTls() {
        return settings.publicUrl()
                .filter(url -> "https".equals(url.getScheme()))
                .isPresent();
    }

    private String listening() {
        String host = config.getValue("quarkus.http.host", String.class);
        String name = EVERY_INTERFACE.contains(host) ? "localhost" : host.contains(":") ? "[" + host + "]" : host;
        return "http://" + name + ":" + config.getValue("quarkus.http.port", Integer.class);
    }
}
