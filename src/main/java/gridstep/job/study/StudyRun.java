package gridstep.job.study;

import gridstep.job.JobState;
import gridstep.library.CaseInputs;
import gridstep.storage.Ids;
import gridstep.storage.Texts;
import gridstep.study.Study;
import gridstep.task.Engine;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

@Entity
class StudyRun extends PanacheEntityBase {
    @Id
    String id;

    String title;
    String ownerId;
    String caseId;
    String versionId;
    String seriesId;
    String settings;

    /** Running, done or cancelled. */
    @Enumerated(EnumType.STRING)
    JobState state;

    int steps;
    int stepsDone;

    /** When it began, and so of its oldest findings. */
    int engineVersion;

    Instant createdAt;

    @Nullable
    Instant endedAt;

    static StudyRun create(String ownerId, String title, Study study, CaseInputs inputs) {
        StudyRun run = new StudyRun();
        run.id = Ids.next();
        run.title = Texts.optional("title", title, Texts.NAME_LENGTH);
        run.ownerId = ownerId;
        run.caseId = inputs.caseId();
        run.versionId = inputs.versionId();
        run.seriesId = Objects.requireNonNull(inputs.seriesId());
        run.settings = study.settings().toJson();
        run.state = JobState.RUNNING;
        run.steps = study.steps();
        run.engineVersion = Engine.VERSION;
        run.createdAt = Instant.now();
        run.persist();
        return run;
    }

    Study study() {
        return Study.restore(settings);
    }

    CaseInputs inputs() {
        return new CaseInputs(caseId, versionId, seriesId);
    }

    void enter(JobState next) {
        state = next;
        endedAt = next.hasEnded() ? Instant.now() : null;
    }
}
