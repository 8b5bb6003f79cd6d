package gridstep.service;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/**
 * The JVM options of a test's processes. They are short-lived, so they do without the optimising compiler, and share an
 * archive of the classes that a server loads.
 */
final class QuickStart {
    private static final List<String> OPTIONS = List.of(
            "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx1g", "-Dsolver.jvm.option=-XX:TieredStopAtLevel=1");
    private static final Path ARCHIVE = Path.of("target/server.jsa").toAbsolutePath();

    private static boolean tried;

    private QuickStart() {}

    static synchronized List<String> javaOptions() {
        if (!tried) {
            tried = true;
            archiveUnlessAnotherForkDoes();
        }
        return isArchived() ? List.of(with("-XX:SharedArchiveFile=" + ARCHIVE)) : OPTIONS;
    }

    private static boolean isArchived() {
        return ARCHIVE.toFile().lastModified() > Installation.JAR.toFile().lastModified();
    }

    private static void archiveUnlessAnotherForkDoes() {
        try (FileChannel lock = FileChannel.open(Path.of(ARCHIVE + ".lock"), CREATE, WRITE)) {
            if (lock.tryLock() != null && !isArchived()) {
                archive();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A JVM that cannot write an archive costs the tests only time. */
    private static void archive() throws IOException {
        Path written = Path.of(ARCHIVE + ".next");
        Installation installation =
                new Installation(Store.H2).withJavaOptions(with("-XX:ArchiveClassesAtExit=" + written));
        try (Program server = new Program(installation.command("--port", "" + installation.port()), "")) {
            if (server.becomesReady()) {
                Client admin = installation.admin();
                admin.run(Cases.flow(admin.upload(Cases.SMALL)));
            }
        }
        if (Files.exists(written)) {
            Files.move(written, ARCHIVE, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    /** The JVM's remarks on an archive would pass for the program's output. */
    private static String[] with(String archiveOption) {
        return Stream.concat(OPTIONS.stream(), Stream.of(archiveOption, "-Xlog:cds*=off"))
                .toArray(String[]::new);
    }
}
