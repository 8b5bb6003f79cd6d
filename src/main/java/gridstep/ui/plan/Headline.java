package gridstep.ui.plan;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.figure;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import gridstep.grid.Words;
import gridstep.report.PlainWords;
import gridstep.report.PlanSteps;
import gridstep.report.Worth;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.mapping.Restrictions;
import gridstep.task.result.FlowReport;
import gridstep.task.result.Outages;
import gridstep.task.result.SupplyReport;
import gridstep.task.result.Verdict;
import gridstep.ui.widget.Names;
import gridstep.ui.widget.Tone;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a result comes to: the verdict and the saving. */
final class Headline {
    private Headline() {}

    /** A result with no plan has no verdict, and says so. */
    static Div verdict(String planName, PlanSteps planSteps) {
        Result result = planSteps.result();
        if (result.transition().isPresent()) {
            Verdict verdict = result.transition().get().verdict();
            String own = result.model().orElseThrow();
            String why = verdict.reasons().isEmpty()
                    ? "Not checked: " + Words.list(verdict.notChecked()) + "."
                    : Words.capitalised(verdict.reasons().get(0));
            return card(
                    Tone.of(verdict.level()),
                    Words.capitalised(verdict.level().toString()),
                    planName + (verdict.model().equals(own) ? "" : " in " + Names.model(own)) + ", under "
                            + Names.model(verdict.model()),
                    why);
        }
        String model = "under " + Names.model(result.model().orElse(""));
        return result.flow()
                .map(flow -> ofAnalysis(planSteps, flow, model))
                .orElseGet(() ->
                        card(Tone.NEUTRAL, "Target found", model, "The way there is not planned or checked yet."));
    }

    private static Div ofAnalysis(PlanSteps planSteps, FlowReport flow, String model) {
        Outages outages = planSteps.result().outages().orElse(null);
        if (outages != null && outages.insecureOutages() > 0) {
            return card(
                    Tone.BAD,
                    Words.count(outages.insecureOutages(), "insecure outage", "insecure outages"),
                    model,
                    planSteps.phrases().outages(outages));
        }
        if (!flow.violations().isEmpty()) {
            return card(
                    Tone.BAD,
                    Words.count(flow.violations().size(), "limit broken", "limits broken"),
                    model,
                    Words.capitalised(flow.violations().get(0).text()));
        }
        if (outages != null && outages.worstOutage() == null) {
            // On a feeder every outage cuts buses off, and none is solved.
            return card(
                    Tone.NEUTRAL,
                    "No outage to compare",
                    model,
                    planSteps.phrases().outages(outages));
        }
        return card(
                Tone.GOOD,
                "Within limits",
                model,
                "No normal limit is broken."
                        + (outages == null
                                ? ""
                                : " " + planSteps.phrases().outages(outages)
                                        + " Checks names any outage that splits the grid, and so was not solved."));
    }

    /** What the target is worth, where Gridstep chose it; else the size of the move. */
    static Optional<Div> worth(Request request, Result result) {
        String proof = Restrictions.proof(request, result);
        return Worth.of(request, result)
                .map(worth -> worth(worth, result, proof))
                .or(() -> result.target().map(target -> {
                    long changes = Stream.concat(target.initialOpen().stream(), target.targetOpen().stream())
                            .filter(row -> target.initialOpen().contains(row)
                                    != target.targetOpen().contains(row))
                            .count();
                    return figure("Given target", Words.count(changes, "change", "changes"), "order " + proof);
                }));
    }

    /** An order that has a verdict is called what that calls it. Any other is only ranked. */
    static Div score(Order order, @Nullable Verdict verdict) {
        if (!order.isScored()) {
            return figure(order.name(), "No score", "see Compare");
        }
        boolean bad = verdict != null ? verdict.level() == Verdict.Level.UNSAFE : order.violates();
        String batches = Words.count(order.batches().size(), "batch", "batches");
        Div score = figure(
                order.name(),
                verdict != null ? Words.capitalised(verdict.level().toString()) : onTheWay(order),
                order.peak().equals("–") ? batches : batches + ", peak " + order.peak());
        score.setClassName("violates", bad);
        if (verdict == null) {
            score.setTitle("The limits broken between the two ends, in the plan's model. This order has no verdict.");
        }
        return score;
    }

    private static String onTheWay(Order order) {
        if (!order.violates()) {
            // An overload that stands, or that lasts only while a batch operates, is no violation of the order's.
            return order.peaksAboveRating() ? "Adds no violation" : "Clear on the way";
        }
        return order.brokenLimits() == 0
                ? "Breaks a limit"
                : "Breaks " + Words.count(order.brokenLimits(), "limit", "limits");
    }

    /** A restoration that overloads nothing is worth the load that it brings back. */
    private static Div worth(Worth worth, Result result, String proof) {
        Optional<SupplyReport> supply =
                result.supply().filter(found -> worth.isNil() && worth.request().get(Field.RESTORE));
        if (supply.isPresent()) {
            double left = supply.get().unsuppliedMw();
            return figure(
                    "Load restored",
                    Words.number(supply.get().restoredMw()) + " MW",
                    (left == 0 ? "no load" : Words.number(left) + " MW") + " left unsupplied · " + proof);
        }
        Double extra = worth.objective().relieves() ? null : worth.optimum().topDifference();
        return figure(
                worth.label(),
                worth.value(),
                Stream.of(
                                worth.reference(),
                                proof,
                                extra == null || extra < 5e-5
                                        ? ""
                                        : String.format(Locale.ROOT, "%.2f%% above the best topology", 100 * extra))
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(" · ")));
    }

    static Div card(Tone tone, String level, String model, String cause) {
        String why = PlainWords.of(cause);
        Div card = box("verdict " + tone, box("row", new H2(level), words("remark", model)), words("why", why));
        card.setTitle(why);
        return card;
    }
}
