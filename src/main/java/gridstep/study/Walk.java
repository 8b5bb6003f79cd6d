package gridstep.study;

import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Request;
import gridstep.task.result.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Runs a study in this process, one request at a time, so that each has the whole machine for its time limit. */
public final class Walk {
    private Walk() {}

    /** @param progress is told of each scenario when it is complete */
    public static List<Scenario> through(Study study, Function<Request, Finding> solver, Consumer<Scenario> progress) {
        List<Scenario> scenarios = new ArrayList<>();
        for (Optional<Scenario> next = Optional.of(study.first()); next.isPresent(); ) {
            Scenario scenario = next.get();
            for (List<Item> due = study.due(scenario); !due.isEmpty(); due = study.due(scenario)) {
                Item item = due.get(0);
                scenario = scenario.with(item, solver.apply(study.request(scenario, item)));
            }
            scenarios.add(scenario);
            progress.accept(scenario);
            next = study.after(scenario);
        }
        return scenarios;
    }

    /** Answers by the engine. A request that fails is a finding like any other, and does not end the study. */
    public static Function<Request, Finding> engine(CaseData data) {
        return request -> {
            try {
                return Finding.of(Engine.run(request, data));
            } catch (RuntimeException | OutOfMemoryError failure) {
                return Finding.none(Status.ERROR, "Gridstep failed on this request: " + failure);
            }
        };
    }
}
