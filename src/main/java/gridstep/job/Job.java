package gridstep.job;

import gridstep.account.Actor;
import gridstep.library.CaseInputs;
import gridstep.report.EarlierEngine;
import gridstep.storage.Ids;
import gridstep.storage.Texts;
import gridstep.task.Engine;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.Task;
import gridstep.task.result.Optimum;
import gridstep.task.result.Progress;
import gridstep.task.result.Status;
import gridstep.task.result.Verdict;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

@Entity
@DynamicUpdate
class Job extends PanacheEntityBase {
    @Id
    String id;

    String title;

    @Enumerated(EnumType.STRING)
    Task task;

    String request;
    String caseId;
    String versionId;

    @Nullable
    String seriesId;

    String ownerId;
    boolean shared;

    @Nullable
    String parentId;

    @Nullable
    String studyId;

    @Nullable
    String studyKey;

    @Enumerated(EnumType.STRING)
    JobState state;

    /** Whether it has been handed to the scheduler, and so holds one of its owner's places. */
    boolean scheduled;

    /** Counts the starts. Only the latest may report, so a run that was given up for dead cannot end the job too. */
    int attempt;

    boolean cancelRequested;

    @Nullable
    String stage;

    @Nullable
    Double best;

    @Nullable
    Double bound;

    @Nullable
    String message;

    @Enumerated(EnumType.STRING)
    @Nullable
    Status status;

    @Enumerated(EnumType.STRING)
    Verdict.@Nullable Level verdict;

    /** Of the result, once there is one. */
    int engineVersion;

    Instant createdAt;

    @Nullable
    Instant startedAt;

    @Nullable
    Instant endedAt;

    @Enumerated(EnumType.STRING)
    Approval.State approval;

    @Nullable
    Instant submittedAt;

    @Nullable
    String submissionNote;

    @Nullable
    String decidedBy;

    @Nullable
    Instant decidedAt;

    @Nullable
    String decisionComment;

    static Job create(Actor owner, Request request, CaseInputs inputs, String title, @Nullable StudyPart study) {
        Job job = new Job();
        job.id = Ids.next();
        job.title = Texts.optional("title", title, Texts.NAME_LENGTH);
        job.task = request.task();
        job.request = request.with(Field.CASE, inputs.versionId())
                .with(Field.SERIES, inputs.seriesId())
                .toJson();
        job.caseId = inputs.caseId();
        job.versionId = inputs.versionId();
        job.seriesId = inputs.seriesId();
        job.ownerId = owner.id();
        job.studyId = study == null ? null : study.studyId();
        job.studyKey = study == null ? null : study.key();
        job.state = JobState.QUEUED;
        job.engineVersion = Engine.VERSION;
        job.approval = Approval.State.DRAFT;
        job.createdAt = Instant.now();
        job.persist();
        return job;
    }

    CaseInputs inputs() {
        return new CaseInputs(caseId, versionId, seriesId);
    }

    @Nullable
    StudyPart study() {
        return studyId == null || studyKey == null ? null : new StudyPart(studyId, studyKey);
    }

    @Nullable
    Progress progress() {
        if (state != JobState.RUNNING || startedAt == null) {
            return null;
        }
        double seconds = Duration.between(startedAt, Instant.now()).toMillis() / 1000.0;
        return new Progress(Objects.requireNonNullElse(stage, "Starting"), best, bound, Math.max(0, seconds));
    }

    boolean isOutdated() {
        return status != null && EarlierEngine.is(engineVersion);
    }

    void keep(Result result) {
        engineVersion = result.engineVersion();
        status = result.status();
        message = result.message().map(Texts::storable).orElse(null);
        verdict = result.transition().map(plan -> plan.verdict().level()).orElse(null);
        best = result.optimum().map(Optimum::cost).orElse(null);
        JobResult stored = new JobResult();
        stored.id = id;
        stored.result = result.toJson();
        stored.persist();
    }
}
