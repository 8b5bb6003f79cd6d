package gridstep.job;

import gridstep.account.Access;
import gridstep.account.Actor;
import gridstep.account.Role;
import gridstep.grid.InputException;
import gridstep.grid.Words;
import gridstep.library.CaseFiles;
import gridstep.library.CaseInputs;
import gridstep.library.StoredFiles;
import gridstep.storage.Refusal;
import gridstep.storage.Settings;
import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Field;
import gridstep.task.Request;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;

/** What a request must meet to become a job. */
@ApplicationScoped
class Admission {
    private final Access access;
    private final CaseFiles cases;
    private final StoredFiles files;
    private final Settings settings;

    Admission(Access access, CaseFiles cases, StoredFiles files, Settings settings) {
        this.access = access;
        this.cases = cases;
        this.files = files;
        this.settings = settings;
    }

    CaseInputs check(Actor actor, Request request) {

        CaseInputs inputs = cases.resolve(
                actor, request.get(Field.CASE), request.find(Field.SERIES).orElse(null));
        access.require(actor, Role.PLANNER);
        checkTimeLimit(request);
        Engine.validate(request, files.data(inputs));
        return inputs;
    }

    Optional<String> memoryWarning(Request request, CaseData data) {
        return MemoryEstimate.warning(
                request, data.grid(), settings.solverMemory().asLongValue());
    }

    private void checkTimeLimit(Request request) {
        long most = settings.maxTimeLimit().toSeconds();
        if (request.get(Field.TIME_LIMIT_SECONDS) > most) {
            throw new InputException("timeLimitSeconds: this server allows " + most + " at most.");
        }
    }

    /** The caller holds the actor's lock. */
    void requireRoom(Actor actor) {
        long waiting = Job.count("state = ?1 and ownerId = ?2 and studyId is null", JobState.QUEUED, actor.id());
        if (waiting >= settings.queuedPerUser()) {
            throw new Refusal(
                    Refusal.Reason.TOO_MANY,
                    "You have " + Words.count(waiting, "job", "jobs")
                            + " waiting, which is the most allowed. Let some finish, or stop some.");
        }
    }
}
