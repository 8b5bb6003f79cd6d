package gridstep.ui.job;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.button;
import static gridstep.ui.widget.Blocks.figure;
import static gridstep.ui.widget.Blocks.hint;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.progressbar.ProgressBar;
import gridstep.grid.Words;
import gridstep.job.JobState;
import gridstep.job.JobView;
import gridstep.report.Figures;
import gridstep.report.OperatorJobs;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.result.Progress;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A job that has not ended: how it stands, and the button that stops it. */
final class Running extends Div {
    private final H2 stage = new H2();
    private final Div figures = box("figures");
    private final Button stop;
    private final double scale;

    /** @param cancel absent if the user may not stop it */
    Running(JobView job, Request request, Optional<Runnable> cancel) {
        // A redispatch's figures count each MW twice: where it leaves, and where it arrives.
        scale = request.find(Field.OBJECTIVE).equals(Optional.of(OperatorJobs.MOVED_MW)) ? 0.5 : 1;
        stop = button("Stop, and keep the best answer", () -> cancel.ifPresent(Runnable::run));
        stop.setVisible(cancel.isPresent());
        ProgressBar bar = new ProgressBar();
        bar.setIndeterminate(true);
        bar.getElement().setAttribute("aria-label", "Working");
        stage.getElement().setAttribute("aria-live", "polite");
        setClassName("card running");
        add(
                stage,
                bar,
                figures,
                hint("You can leave or reload this page. The job goes on, and is kept under Jobs."),
                stop);
        show(job);
    }

    void show(JobView job) {
        Progress progress = job.progress();
        stage.setText(stage(job));
        stop.setEnabled(!job.stopping());
        Double best = progress == null ? null : progress.best();
        Double bound = progress == null ? null : progress.bound();
        String gap = best == null || bound == null || best == 0
                ? "–"
                : String.format(Locale.ROOT, "%.2f%%", 100 * Math.max(0, best - bound) / Math.abs(best));
        Instant since = Objects.requireNonNullElse(job.startedAt(), job.createdAt());
        figures.removeAll();
        figures.add(
                figure("Best so far", shown(best), ""),
                figure("Bound", shown(bound), "none can be lower"),
                figure("Gap", gap, ""),
                figure(
                        "Time",
                        Duration.between(since, Instant.now()).toSeconds() + " s",
                        job.attempts() > 1 ? "restarted after a crash" : ""));
    }

    private String shown(@Nullable Double value) {
        return Figures.of(value == null ? null : Double.valueOf(scale * value));
    }

    private static String stage(JobView job) {
        if (job.stopping()) {
            return "Stopping, and checking the best answer so far";
        }
        if (job.state() == JobState.QUEUED) {
            return "Waiting for a free solver";
        }
        return job.progress() == null
                ? "Starting"
                : Words.capitalised(job.progress().stage());
    }
}
