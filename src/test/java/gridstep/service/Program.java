package gridstep.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A process that a test has started, and what it has printed. */
final class Program implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(120);

    private final Path log = Scratch.folder().resolve("output");
    private final Process process;

    Program(ProcessBuilder builder, String input) {
        try {
            process = builder.redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            try (OutputStream in = process.getOutputStream()) {
                in.write(input.getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Scratch.atExit(this::kill);
    }

    static Program run(ProcessBuilder builder, String input) {
        Program program = new Program(builder, input);
        program.status();
        return program;
    }

    /** Waits for the end. */
    int status() {
        return process.onExit()
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .exitValue();
    }

    Program requireSuccess() {
        assertThat(status()).as(this::output).isZero();
        return this;
    }

    /** Waits until it is ready, or has ended. */
    boolean becomesReady() {
        await().atMost(PATIENCE).until(() -> output().contains("is ready") || !process.isAlive());
        return output().contains("is ready");
    }

    Program whenReady() {
        assertThat(becomesReady()).as(this::output).isTrue();
        return this;
    }

    String output() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The solver processes of a server or a worker. */
    List<ProcessHandle> children() {
        return process.children().toList();
    }

    /** As {@code kill -9}. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** As Ctrl-C. */
    @Override
    public void close() {
        process.destroy();
        status();
    }
}
