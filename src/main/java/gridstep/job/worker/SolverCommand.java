package gridstep.job.worker;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** How a solver process is started: on this process's Java and classes, wherever those are installed. */
final class SolverCommand {
    /** The rest of the memory is for the runtime and the native solvers. */
    private static final double HEAP_SHARE = 0.75;

    /** The system property that holds one more JVM option. Tests, whose solvers are short-lived, turn the optimising compiler off. */
    private static final String EXTRA_OPTION = "solver.jvm.option";

    private SolverCommand() {}

    /** Each solver's share of the machine's processors. Gurobi starts as many threads as its process is told of. */
    static int processorShare(int processors, int solvers) {
        return Math.max(1, processors / solvers);
    }

    /** @param scratch takes the native libraries that the solvers unpack */
    static List<String> line(long memoryBytes, int processors, Path scratch) throws IOException {
        // In a file, since a class path can be longer than a command line may be.
        Path arguments = scratch.resolve("arguments");
        Files.writeString(
                arguments,
                "-cp \"" + classPath().replace("\\", "\\\\").replace("\"", "\\\"") + "\"",
                Charset.forName(System.getProperty("native.encoding")));
        return Stream.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        System.getProperty(EXTRA_OPTION, ""),
                        "-Xmx" + (long) (memoryBytes * HEAP_SHARE) / 1024 + "k",
                        "-XX:ActiveProcessorCount=" + processors,
                        "-XX:+UseSerialGC",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-XX:-CreateCoredumpOnCrash",
                        "-XX:ErrorFile=" + scratch.resolveSibling("gridstep-solver-crash-%p.log"),
                        "-Djava.io.tmpdir=" + scratch,
                        "@" + arguments,
                        SolverMain.class.getName(),
                        String.valueOf(memoryBytes))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    static void deleteScratch(Path scratch) {
        try (Stream<Path> paths = Files.walk(scratch)) {
            paths.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        } catch (IOException | UncheckedIOException e) {
            // Both processes clear it, and the other was first.
        }
    }

    /** In the packaged application, the class path holds only Quarkus's launcher, which loads app/ and lib/main/ itself. */
    private static String classPath() throws IOException {
        List<String> entries = new ArrayList<>();
        Path own = ownJar();
        Path libraries = own.resolveSibling("../lib/main").normalize();
        if (Files.isDirectory(libraries)) {
            entries.add(own.toString());
            try (Stream<Path> jars = Files.list(libraries)) {
                jars.map(Path::toString).sorted().forEach(entries::add);
            }
        }
        entries.add(System.getProperty("java.class.path"));
        return String.join(File.pathSeparator, entries);
    }

    private static Path ownJar() throws IOException {
        try {
            return Path.of(SolverMain.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }
}
