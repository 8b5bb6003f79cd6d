package gridstep.study;

import static gridstep.study.StudySettings.require;

import gridstep.grid.InputException;
import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Task;
import gridstep.task.mapping.DispatchLists;
import gridstep.task.request.FieldRules;
import gridstep.task.request.Model;
import gridstep.task.result.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Says which requests a scenario needs, given what has been found of it. It keeps no state and runs nothing, so the command
 * line and the server walk a series in the same way, and either can take it up anywhere.
 */
public final class Study {
    private final StudySettings settings;
    private final Request shared;

    private Study(StudySettings settings) {
        this.settings = settings;
        shared = settings.request();
    }

    /** @throws InputException if the settings do not fit the case or its series */
    public static Study of(StudySettings given, CaseData data) {
        require(data.steps() > 0, "series", "a study needs one.");
        int left = data.steps() - given.firstStep() + 1;
        require(left > 0, "firstStep", "the series has steps 1 to " + data.steps() + ".");
        int steps = Objects.requireNonNullElse(given.steps(), left);
        require(steps <= left, "steps", "the series has only " + left + " from step " + given.firstStep() + " on.");
        Engine.validate(given.request().with(Field.STEP, given.firstStep()), data);
        Study study = new Study(given.with(Defaults.settled(data.resolved(given.request()), data.grid()), steps));
        if (given.paperSteps() > 0) {
            Engine.validate(study.request(study.first(), RequestKind.EMBEDDED_DIRECT.in(Mode.WITH_AGENTS)), data);
        }
        return study;
    }

    /** Reads what {@link #settings} gave as JSON. */
    public static Study restore(String json) {
        return new Study(StudySettings.parse(json));
    }

    /** The settings, with every default that depends on the case filled in. */
    public StudySettings settings() {
        return settings;
    }

    public int steps() {
        return Objects.requireNonNull(settings.steps());
    }

    public StudyScenario first() {
        return new StudyScenario(settings.firstStep(), shared.get(Field.INITIAL_OPEN), Map.of());
    }

    /** The scenario that follows one whose {@code top} has ended; empty after the last. */
    public Optional<StudyScenario> after(StudyScenario scenario) {
        return place(scenario) < steps()
                ? Optional.of(new StudyScenario(scenario.step() + 1, scenario.finalOpen(), Map.of()))
                : Optional.empty();
    }

    /** What can be asked now, in any order or all at once. A scenario is complete when nothing is due. */
    public List<StudyRequest> due(StudyScenario scenario) {
        List<StudyRequest> wanted = new ArrayList<>(List.of(StudyRequest.TOP));
        if (scenario.switches()) {
            for (Mode mode : Mode.values()) {
                questions(scenario, mode).forEach(question -> wanted.add(question.in(mode)));
            }
        }
        if (needsUnswitched(scenario)) {
            wanted.add(StudyRequest.UNSWITCHED);
        }
        return wanted.stream().filter(item -> scenario.finding(item).isEmpty()).toList();
    }

    public Request request(StudyScenario scenario, StudyRequest item) {
        return FieldRules.withoutUnused(withEveryField(scenario, item));
    }

    /** With the fields that its task does not use too. A journal files an answer under this form, which must not change. */
    Request withEveryField(StudyScenario scenario, StudyRequest item) {
        Request step = shared.with(Field.STEP, scenario.step()).with(Field.INITIAL_OPEN, scenario.initialOpen());
        Request request = item.mode() == Mode.WITH_AGENTS ? step : step.without(Field.AGENTS);
        return switch (item.question()) {
            case TOP -> request.with(Field.TASK, Task.TOP).with(Field.TIME_LIMIT_SECONDS, settings.topSeconds());
            case UNSWITCHED ->
                request.with(Field.TASK, Task.TOP)
                        .with(Field.TIME_LIMIT_SECONDS, settings.topSeconds())
                        .with(Field.INITIAL_OPEN, shared.get(Field.INITIAL_OPEN))
                        .with(Field.MAX_CHANGES, 0)
                        .without(Field.MIN_IN_SERVICE);
            case PLAN -> plan(request, scenario);
            case NECESSARY -> plan(request, scenario).with(Field.EXTRA_ACTIONS, 0);
            case EMBEDDED -> embedded(request);
            case SINGLES -> embedded(request).with(Field.MAX_BATCH_SIZE, 1);
            case COORDINATED ->
                plan(request, scenario).with(Field.REDISPATCH, true).with(Field.PARTIAL_CHECK, "all");
            case PLAN_ALGORITHM1 -> byPaper(plan(request, scenario), "algorithm1");
            case PLAN_DIRECT -> byPaper(plan(request, scenario), "direct");
            case EMBEDDED_ALGORITHM1 -> byPaper(embedded(request), "algorithm1");
            case EMBEDDED_DIRECT -> byPaper(embedded(request), "direct");
        };
    }

    private List<RequestKind> questions(StudyScenario scenario, Mode mode) {
        boolean timed = place(scenario) <= settings.paperSteps();
        List<RequestKind> questions = new ArrayList<>(List.of(RequestKind.PLAN));
        if (canCoordinate(scenario)) {
            questions.add(RequestKind.COORDINATED);
        }
        if (timed) {
            questions.addAll(List.of(RequestKind.PLAN_ALGORITHM1, RequestKind.PLAN_DIRECT));
        }
        Optional<Boolean> critical = scenario.critical(mode);
        if (critical.isEmpty() && scenario.finding(RequestKind.PLAN.in(mode)).isPresent()) {
            questions.add(RequestKind.NECESSARY);
        }
        if (critical.orElse(false)) {
            questions.addAll(List.of(RequestKind.EMBEDDED, RequestKind.SINGLES));
            questions.addAll(timed ? List.of(RequestKind.EMBEDDED_ALGORITHM1, RequestKind.EMBEDDED_DIRECT) : List.of());
        }
        return questions;
    }

    /**
     * Under AC a feeder keeps its dispatch, and its {@code top} minimises losses. A {@code top} of the first release states no
     * objective, so its scenario is complete without the question, as it was then.
     */
    private boolean canCoordinate(StudyScenario scenario) {
        return !Model.named(shared.get(Field.MODEL)).isAc()
                || scenario.finding(StudyRequest.TOP)
                        .map(ResultSummary::objective)
                        .filter("cost"::equals)
                        .isPresent();
    }

    /** A {@code top} of the first release states no objective, and its scenario is complete without this, as it was then. */
    private boolean needsUnswitched(StudyScenario scenario) {
        return scenario.target().isPresent()
                && scenario.finding(StudyRequest.TOP)
                        .map(ResultSummary::objective)
                        .isPresent()
                && !scenario.endsWith(shared.get(Field.INITIAL_OPEN));
    }

    /** Its number in the study, from 1. */
    private int place(StudyScenario scenario) {
        return scenario.step() - settings.firstStep() + 1;
    }

    private static Request plan(Request request, StudyScenario scenario) {
        Target target = scenario.target().orElseThrow();
        return DispatchLists.of(target).givenIn(request.with(Field.TARGET_OPEN, target.targetOpen()));
    }

    private Request embedded(Request request) {
        return request.with(Field.TASK, Task.EMBEDDED)
                .with(Field.EXTRA_ACTIONS, 0)
                .with(Field.TIME_LIMIT_SECONDS, settings.embeddedSeconds());
    }

    private Request byPaper(Request request, String method) {
        return request.with(Field.METHOD, method).with(Field.TIME_LIMIT_SECONDS, settings.paperSeconds());
    }
}
