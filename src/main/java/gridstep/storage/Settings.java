package gridstep.storage;

import io.quarkus.runtime.configuration.MemorySize;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;

/** What whoever runs the service can set. {@code maxUpload} is the variable {@code GRIDSTEP_MAX_UPLOAD}, and so on. */
@ConfigMapping(prefix = "gridstep")
public interface Settings {

    /** What this process is for. The command sets it. */
    enum Mode {
        SERVER,
        WORKER,
        COMMAND
    }

    @WithDefault("server")
    Mode mode();

    DatabaseSettings database();

    Optional<String> adminPassword();

    /** The address that users type, where a proxy stands in front. */
    Optional<URI> publicUrl();

    /** The addresses of the proxies whose {@code X-Forwarded-For} is believed. */
    Optional<Set<String>> trustedProxies();

    MemorySize maxUpload();

    @WithDefault("2h")
    Duration sessionIdle();

    @WithDefault("12h")
    Duration sessionLifetime();

    /** How many jobs this process runs at once, each in a solver process. */
    @WithDefault("3")
    int solvers();

    @WithDefault("2G")
    MemorySize solverMemory();

    @WithDefault("2")
    int runningPerUser();

    @WithDefault("100")
    int queuedPerUser();

    @WithDefault("1h")
    Duration maxTimeLimit();

    /** How often a job is started before it is given up. */
    @WithDefault("3")
    int attempts();

    /** A job whose process has missed five of these is taken to be interrupted. */
    @WithDefault("4s")
    Duration heartbeat();

    /** A file to use in place of the built-in catalogue, on a network that has its own copies. */
    Optional<Path> catalogue();

    Oidc oidc();

    interface DatabaseSettings {
        String url();

        Optional<String> user();

        Optional<String> password();
    }

    interface Oidc {
        /** Single sign-on is offered if this is set. */
        Optional<String> issuer();

        @WithDefault("gridstep")
        String clientId();

        Optional<String> clientSecret();

        /** The role of an account that a first single sign-on creates. */
        @WithDefault("viewer")
        String role();
    }
}
