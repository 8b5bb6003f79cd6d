package gridstep.ui.job;

import static gridstep.ui.widget.Blocks.badge;
import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.button;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import gridstep.grid.Words;
import gridstep.job.JobView;
import gridstep.job.Jobs;
import gridstep.report.EarlierEngine;
import gridstep.task.result.Verdict;
import gridstep.ui.Links;
import gridstep.ui.Visitor;
import gridstep.ui.widget.Tone;

/** How pages mark the answers of an earlier engine. None of them is shown in the colour of a safe plan. */
public final class Outdated {
    private Outdated() {}

    public static Span verdict(Verdict.Level level, boolean outdated) {
        return outdated
                ? badge(level == Verdict.Level.UNSAFE ? Tone.BAD : Tone.NOTICE, "Was " + level + ": check again")
                : badge(Tone.of(level), Words.capitalised(level.toString()));
    }

    public static Div notice(String text, Component remedy) {
        Span words = new Span(text);
        words.getStyle().set("flex", "1");
        Div notice = box("quote", box("row", words, remedy));
        notice.getStyle().set("background", "var(--notice-wash)");
        notice.getElement().setAttribute("role", "note");
        return notice;
    }

    static Div notice(JobView job, Jobs jobs) {
        Button check = button(
                "Check again",
                () -> Links.go(
                        Links.toJob(jobs.checkAgain(Visitor.actor(), job.id()).id())));
        check.setVisible(JobActions.canRun(job));
        return notice(EarlierEngine.RESULT, check);
    }

    static Component greyedIfSo(JobView job, Component result) {
        if (job.outdated()) {
            result.getStyle().set("--good", "var(--muted)").set("--good-wash", "var(--wash)");
        }
        return result;
    }
}
