package gridstep.cli;

import gridstep.grid.Words;
import gridstep.task.Monitor;
import gridstep.task.result.Progress;
import java.io.PrintWriter;

/** Tells of long work on standard error, a line every few seconds. Quick work prints nothing. */
final class ProgressLines implements Monitor {
    private static final double INTERVAL_SECONDS = 2;

    private final PrintWriter out;
    private double printedAt;

    ProgressLines(PrintWriter out) {
        this.out = out;
    }

    @Override
    public synchronized void progress(Progress progress) {
        if (progress.seconds() < printedAt + INTERVAL_SECONDS) {
            return;
        }
        printedAt = progress.seconds();
        out.println(Math.round(printedAt) + " s  " + progress.stage()
                + (progress.best() == null ? "" : ", best " + Words.number(progress.best()))
                + (progress.bound() == null ? "" : ", bound " + Words.number(progress.bound())));
    }
}
