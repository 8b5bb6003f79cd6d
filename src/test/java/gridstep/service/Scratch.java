package gridstep.service;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.stream.Stream;

/** Folders, ports and processes that last until the tests end. */
final class Scratch {
    private static final Deque<Runnable> CLEAN_UPS = new ArrayDeque<>();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> CLEAN_UPS.forEach(Runnable::run)));
    }

    private Scratch() {}

    /** The last to be registered runs first. */
    static synchronized void atExit(Runnable cleanUp) {
        CLEAN_UPS.push(cleanUp);
    }

    static Path folder() {
        try {
            Path folder = Files.createTempDirectory("gridstep-test");
            atExit(() -> delete(folder.toFile()));
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void delete(File file) {
        Stream.of(Objects.requireNonNullElse(file.listFiles(), new File[0])).forEach(Scratch::delete);
        file.delete();
    }
}
