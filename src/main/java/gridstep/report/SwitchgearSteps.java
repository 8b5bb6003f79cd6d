package gridstep.report;

import gridstep.format.iidm.IidmExport;
import gridstep.grid.Label;
import gridstep.grid.switching.SwitchOperation;
import gridstep.grid.switching.SwitchingSequence;
import gridstep.task.CaseData;
import gridstep.task.SplitCase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The steps of a plan down to the breaker and the disconnector, where the case has switchgear. */
public final class SwitchgearSteps {
    private final PlanSteps planSteps;
    private final Map<Integer, List<SwitchOperation>> operationsByStep = new HashMap<>();

    /**
     * The first batch begins with any transfers between busbars. Within a batch, closings come before openings. A target
     * with no plan has no order, and so no operations.
     */
    public SwitchgearSteps(PlanSteps planSteps) {
        this.planSteps = planSteps;
        List<Step> steps = planSteps.steps();
        SplitCase splits = planSteps.replay().splitCase();
        SwitchingSequence sequence =
                new SwitchingSequence(splits.beforeTransfers(), new StepCase(planSteps, steps.get(0)).statuses());
        for (Step step : planSteps.result().transition().isPresent() ? steps : List.<Step>of()) {
            List<SwitchOperation> operations = new ArrayList<>();
            if (step.switches() && step.moment().batch() == 1) {
                splits.transfers().forEach(split -> operations.addAll(sequence.transfer(split)));
            }
            step.close().forEach(row -> operations.addAll(sequence.close(row - 1)));
            step.open().forEach(row -> operations.addAll(sequence.open(row - 1)));
            operationsByStep.put(step.number(), List.copyOf(operations));
        }
    }

    /** In the order in which they are to be carried out. */
    public List<SwitchOperation> operations(Step step) {
        return operationsByStep.getOrDefault(step.number(), List.of());
    }

    /** The voltage levels that a step acts on. */
    public List<Label> levels(Step step) {
        return operations(step).stream().map(SwitchOperation::level).distinct().toList();
    }

    /** As SVG, the single-line diagram of each of those as the step leaves it. */
    public List<String> diagrams(Step step) {
        CaseData data = planSteps.replay().data();
        Function<IidmExport, List<String>> drawn = export -> {
            export.addSecondBusbars(planSteps.replay().splitCase().beforeTransfers());
            export.set(planSteps.grid(), new StepCase(planSteps, step).statuses(), planSteps.dispatchAt(step.moment()));
            return levels(step).stream()
                    .map(level -> export.diagram(level.id()))
                    .toList();
        };
        return data.source()
                .map(source -> source.export(data.gridFor(planSteps.request()), drawn))
                .orElse(List.of());
    }
}
