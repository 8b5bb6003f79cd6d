package gridstep.study;

import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Request;
import gridstep.task.request.FieldRules;
import gridstep.task.result.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Runs a study in this process, one request at a time, so that each has the whole machine for its time limit. */
public final class LocalStudyRunner {
    private LocalStudyRunner() {}

    /** @param progress is told of each scenario when it is complete */
    public static List<StudyScenario> through(
            Study study, Function<Request, ResultSummary> solver, Consumer<StudyScenario> progress) {
        List<StudyScenario> scenarios = new ArrayList<>();
        for (Optional<StudyScenario> next = Optional.of(study.first()); next.isPresent(); ) {
            StudyScenario scenario = next.get();
            for (List<StudyRequest> due = study.due(scenario); !due.isEmpty(); due = study.due(scenario)) {
                StudyRequest item = due.get(0);
                scenario = scenario.with(item, solver.apply(study.withEveryField(scenario, item)));
            }
            scenarios.add(scenario);
            progress.accept(scenario);
            next = study.after(scenario);
        }
        return scenarios;
    }

    /** Answers by the engine. A request that fails is a finding like any other, and does not end the study. */
    public static Function<Request, ResultSummary> engine(CaseData data) {
        return request -> {
            try {
                return ResultSummary.of(Engine.run(FieldRules.withoutUnused(request), data));
            } catch (RuntimeException | OutOfMemoryError failure) {
                return ResultSummary.none(Status.ERROR, "Gridstep failed on this request: " + failure);
            }
        };
    }
}
