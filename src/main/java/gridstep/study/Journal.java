package gridstep.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import gridstep.grid.InputException;
import gridstep.task.Engine;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.result.Status;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/**
 * A file of a study's findings, a line each, from which an interrupted study goes on. A finding is filed under the digest of
 * its request and of the input files, so a change to either can never bring back a stale answer.
 */
public final class Journal implements Closeable {
    private final FileChannel file;
    private final String inputs;
    private final Map<String, Entry> known = new HashMap<>();
    private int oldestEngine = Engine.VERSION;

    /** @param engineVersion absent for version 1 */
    private record Entry(
            String request, ResultSummary finding, @Nullable Integer engineVersion) {}

    private Journal(FileChannel file, String inputs) {
        this.file = file;
        this.inputs = inputs;
    }

    /**
     * @param inputs the contents of the case and of the series
     * @throws InputException if another study has the file
     */
    public static Journal open(Path path, List<byte[]> inputs) throws IOException {
        FileChannel file = FileChannel.open(path, CREATE, READ, WRITE);
        if (!lock(file)) {
            file.close();
            throw new InputException("Another study is writing to " + path + ". Let it end, or choose another folder.");
        }
        Journal journal =
                new Journal(file, inputs.stream().map(DigestUtils::sha256Hex).collect(Collectors.joining()));
        journal.load();
        return journal;
    }

    /** The finding that is on file, or else a new one. A failure is not filed, so that the next run tries again. */
    public ResultSummary answer(Request request, Function<Request, ResultSummary> solver) {
        String digest = DigestUtils.sha256Hex(
                inputs + request.without(Field.CASE).without(Field.SERIES).toJson());
        Entry entry = known.get(digest);
        if (entry == null) {
            entry = new Entry(digest, solver.apply(request), Engine.VERSION);
            if (entry.finding().status() != Status.ERROR) {
                known.put(digest, entry);
                append(StudyJson.write(entry) + "\n");
            }
        }
        oldestEngine = Math.min(oldestEngine, Objects.requireNonNullElse(entry.engineVersion(), 1));
        return entry.finding();
    }

    /** The earliest version of the engine among the answers given so far. */
    public int oldestEngine() {
        return oldestEngine;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private static boolean lock(FileChannel file) throws IOException {
        try {
            return file.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    /** A line that an interruption cut short is passed over, and closed. */
    private void load() throws IOException {
        String text = new String(Channels.newInputStream(file).readAllBytes(), UTF_8);
        text.lines()
                .flatMap(line -> StudyJson.read(line, Entry.class).stream())
                .forEach(entry -> known.put(entry.request(), entry));
        if (!text.isEmpty() && !text.endsWith("\n")) {
            append("\n");
        }
    }

    private void append(String text) {
        try {
            for (ByteBuffer bytes = UTF_8.encode(text); bytes.hasRemaining(); ) {
                file.write(bytes);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
