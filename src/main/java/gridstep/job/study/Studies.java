package gridstep.job.study;

import gridstep.account.Access;
import gridstep.account.Actor;
import gridstep.account.Audit;
import gridstep.account.Role;
import gridstep.grid.InputException;
import gridstep.grid.Series;
import gridstep.job.JobState;
import gridstep.job.StudyJobs;
import gridstep.job.StudyPart;
import gridstep.library.CaseInputs;
import gridstep.library.StoredFiles;
import gridstep.report.EarlierEngine;
import gridstep.storage.Ids;
import gridstep.storage.Page;
import gridstep.storage.Paging;
import gridstep.storage.Refusal;
import gridstep.storage.Settings;
import gridstep.study.Study;
import gridstep.study.StudyRequest;
import gridstep.study.StudyScenario;
import gridstep.study.StudySettings;
import gridstep.task.Field;
import gridstep.task.Request;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;

/** Starts, shows, stops and deletes studies. A study is its owner's alone; any of its plans can be shared as a job. */
@ApplicationScoped
@Transactional
public class Studies {
    /** A study's jobs do not count toward the limit on waiting jobs, so studies have a limit of their own. */
    private static final int RUNNING_PER_USER = 3;

    private final Access access;
    private final StudyJobs jobs;
    private final StudyDriver driver;
    private final StoredFiles files;
    private final Settings server;
    private final Audit audit;

    /** @param scenarios those that are complete, by step */
    public record Contents(StudyView view, StudySettings settings, Series series, List<StudyScenario> scenarios) {}

    Studies(Access access, StudyJobs jobs, StudyDriver driver, StoredFiles files, Settings server, Audit audit) {
        this.access = access;
        this.jobs = jobs;
        this.driver = driver;
        this.files = files;
        this.server = server;
        this.audit = audit;
    }

    /**
     * @param settings whose {@code case} and {@code series} are library ids
     * @throws InputException that starts with the field's name, if they do not fit the case
     */
    public StudyView start(Actor actor, StudySettings settings, String title) {
        Request request = settings.request();
        CaseInputs inputs = jobs.admit(actor, request.with(Field.STEP, request.has(Field.SERIES) ? 1 : null));
        checkLimit("topSeconds", settings.topSeconds());
        checkLimit("embeddedSeconds", settings.embeddedSeconds());
        checkLimit("paperSeconds", settings.paperSteps() > 0 ? settings.paperSeconds() : 0);
        Study study = Study.of(settings, files.data(inputs));
        access.lock(actor.id());
        requireRoom(actor);
        StudyRun run = StudyRun.create(actor.id(), title, study, inputs);
        driver.begin(run, study.first());
        return logged(actor, "study.start", run);
    }

    /** Starts a new study with the settings of an earlier one, on the same version of the case and the same series. */
    public StudyView runAgain(Actor actor, String id) {
        StudyRun earlier = held(actor, id);
        StudySettings settings = earlier.study().settings();
        Request request = settings.request().with(Field.CASE, earlier.versionId).with(Field.SERIES, earlier.seriesId);
        return start(actor, settings.with(request, earlier.steps), earlier.title);
    }

    /** The actor's own, the newest first. */
    public Page<StudyView> list(Actor actor, Paging paging) {
        String ownerId = access.require(actor, Role.VIEWER).id();
        return paging.of(StudyRun.<StudyRun>find("ownerId = ?1 order by id desc", ownerId))
                .map(this::view);
    }

    public StudyView get(Actor actor, String id) {
        return view(held(actor, id));
    }

    public Contents contents(Actor actor, String id) {
        StudyRun run = held(actor, id);
        return new Contents(
                view(run), run.study().settings(), files.series(run.seriesId), StudyStep.scenarios(run.id, true));
    }

    /** The id of the job that has the whole result of one request. */
    public String job(Actor actor, String id, int step, StudyRequest item) {
        return jobs.idOf(new StudyPart(held(actor, id).id, StudyDriver.key(step, item)));
    }

    /** Keeps what has been found. A study that is not running stays as it is. */
    public StudyView cancel(Actor actor, String id) {
        StudyRun run = locked(actor, id);
        if (run.state.hasEnded()) {
            return view(run);
        }
        run.enter(JobState.CANCELLED);
        jobs.releaseKeys(run.id);
        jobs.cancel(actor, run.id);
        return logged(actor, "study.cancel", run);
    }

    /** Goes on with a cancelled study, if the actor can still use its case. Any other stays as it is. */
    public StudyView resume(Actor actor, String id) {
        StudyRun run = locked(actor, id);
        if (run.state != JobState.CANCELLED) {
            return view(run);
        }
        jobs.admit(
                actor,
                run.study().settings().request().with(Field.CASE, run.versionId).without(Field.SERIES));
        requireRoom(actor);
        run.enter(JobState.RUNNING);
        driver.resume(run);
        return logged(actor, "study.resume", run);
    }

    /** With its jobs, except for plans that have been submitted for approval. */
    public void delete(Actor actor, String id) {
        StudyRun run = locked(actor, id);
        logged(actor, "study.delete", run);
        run.delete();
        StudyRun.flush();
        jobs.delete(actor, id);
    }

    private void checkLimit(String field, double seconds) {
        long most = server.maxTimeLimit().toSeconds();
        if (seconds > most) {
            throw new InputException("this server allows " + most + " at most.").in(field);
        }
    }

    private static void requireRoom(Actor actor) {
        if (StudyRun.count("ownerId = ?1 and state = ?2", actor.id(), JobState.RUNNING) >= RUNNING_PER_USER) {
            throw new Refusal(
                    Refusal.Reason.TOO_MANY,
                    "You have " + RUNNING_PER_USER
                            + " studies running, which is the most allowed. Let one finish, or stop it.");
        }
    }

    private StudyRun held(Actor actor, String id) {
        String ownerId = access.require(actor, Role.VIEWER).id();
        return Ids.<StudyRun>find(id, key -> StudyRun.findById(key))
                .filter(run -> run.ownerId.equals(ownerId))
                .orElseThrow(() -> Refusal.notFound("study"));
    }

    /** The study as it stands once its owner's lock is held. */
    private StudyRun locked(Actor actor, String id) {
        access.lock(access.require(actor, Role.VIEWER).id());
        StudyRun run = held(actor, id);
        access.require(actor, Role.PLANNER);
        return run;
    }

    private StudyView logged(Actor actor, String action, StudyRun run) {
        StudyView view = view(run);
        audit.log(actor, action, run.id, "on " + view.caseVersion().name());
        return view;
    }

    private StudyView view(StudyRun run) {
        boolean outdated = EarlierEngine.is(run.engineVersion);
        return new StudyView(
                run.id,
                run.title,
                files.describe(run.inputs()),
                run.state,
                run.steps,
                run.stepsDone,
                outdated,
                outdated ? EarlierEngine.STUDY : null,
                run.createdAt,
                run.endedAt);
    }
}
