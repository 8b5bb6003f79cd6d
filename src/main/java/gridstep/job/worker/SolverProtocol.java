package gridstep.job.worker;

import gridstep.library.NamedBytes;
import gridstep.task.Result;
import gridstep.task.result.Progress;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a solver process and its parent say to each other. Orders are binary, as they carry files. Replies are marked
 * lines, since a native library may print on the same stream.
 */
final class SolverProtocol {
    private static final String PROGRESS = "\u001eprogress ";
    private static final String RESULT = "\u001eresult ";

    sealed interface Order {}

    /** @param files the case, then its series if it has one; none to keep those of the last request */
    record Solve(String request, List<NamedBytes> files) implements Order {}

    record Cancel() implements Order {}

    private SolverProtocol() {}

    static void write(Order order, DataOutputStream out) throws IOException {
        out.writeBoolean(order instanceof Solve);
        if (order instanceof Solve solve) {
            writeBytes(solve.request().getBytes(StandardCharsets.UTF_8), out);
            out.writeInt(solve.files().size());
            for (NamedBytes file : solve.files()) {
                out.writeUTF(file.name());
                writeBytes(file.content(), out);
            }
        }
        out.flush();
    }

    static Order read(DataInputStream in) throws IOException {
        if (!in.readBoolean()) {
            return new Cancel();
        }
        String request = new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
        List<NamedBytes> files = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            files.add(new NamedBytes(in.readUTF(), in.readNBytes(in.readInt())));
        }
        return new Solve(request, files);
    }

    static String line(Progress progress) {
        return PROGRESS + progress.seconds() + " " + progress.best() + " " + progress.bound() + " "
                + progress.stage().replaceAll("\\R", " ");
    }

    static String line(Result result) {
        return RESULT + result.toJson();
    }

    /** Passes a line of the solver's output to the listener for its kind. */
    static void hear(String line, Consumer<Progress> progress, Consumer<String> result, Consumer<String> other) {
        if (line.contains(RESULT)) {
            result.accept(after(RESULT, line));
        } else if (line.contains(PROGRESS)) {
            String[] words = after(PROGRESS, line).split(" ", 4);
            progress.accept(new Progress(words[3], number(words[1]), number(words[2]), Double.parseDouble(words[0])));
        } else {
            other.accept(line);
        }
    }

    private static String after(String mark, String line) {
        return line.substring(line.indexOf(mark) + mark.length());
    }

    private static @Nullable Double number(String word) {
        return word.equals("null") ? null : Double.valueOf(word);
    }

    private static void writeBytes(byte[] bytes, DataOutputStream out) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }
}
