package gridstep.job.study;

import gridstep.job.JobEnded;
import gridstep.job.JobState;
import gridstep.job.StudyJobs;
import gridstep.job.StudyPart;
import gridstep.study.Study;
import gridstep.study.StudyRequest;
import gridstep.study.StudyScenario;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;

/**
 * Moves a study on: each job's end stores its finding, and queues whatever that makes due. Both happen in the transaction
 * that ends the job, under the owner's lock, so a study needs no thread of its own and survives whatever its jobs survive.
 */
@ApplicationScoped
class StudyDriver {
    private static final String SEPARATOR = "/";

    private final StudyJobs jobs;

    StudyDriver(StudyJobs jobs) {
        this.jobs = jobs;
    }

    static String key(int step, StudyRequest item) {
        return step + SEPARATOR + item.key();
    }

    void begin(StudyRun run, StudyScenario scenario) {
        StudyStep.create(run.id, scenario);
        queue(run, scenario);
    }

    void resume(StudyRun run) {
        StudyStep.scenarios(run.id, false).forEach(scenario -> queue(run, scenario));
    }

    void jobEnded(@Observes JobEnded ended) {
        StudyPart part = ended.study();
        StudyRun run = part == null ? null : StudyRun.findById(part.studyId());
        if (part == null || run == null || !part.key().contains(SEPARATOR)) {
            return;
        }
        String[] key = part.key().split(SEPARATOR, 2);
        StudyStep row = StudyStep.find("studyId = ?1 and step = ?2", run.id, Integer.parseInt(key[0]))
                .singleResult();
        StudyRequest item = StudyRequest.withKey(key[1]).orElseThrow();
        StudyScenario scenario = StudyScenario.parse(row.scenario).with(item, jobs.summary(ended));
        Study study = run.study();
        row.scenario = scenario.toJson();
        row.complete = study.due(scenario).isEmpty();
        if (item.equals(StudyRequest.TOP)) {
            // The chain of targets is the one part that cannot be spread over the workers, so it goes first.
            study.after(scenario).ifPresent(next -> begin(run, next));
        }
        queue(run, scenario);
        run.stepsDone += row.complete ? 1 : 0;
        if (run.stepsDone == run.steps) {
            run.enter(JobState.DONE);
        }
    }

    private void queue(StudyRun run, StudyScenario scenario) {
        Study study = run.study();
        for (StudyRequest item : study.due(scenario)) {
            jobs.submit(
                    run.ownerId,
                    new StudyPart(run.id, key(scenario.step(), item)),
                    study.request(scenario, item),
                    run.inputs(),
                    "Step " + scenario.step() + ": " + item);
        }
    }
}
