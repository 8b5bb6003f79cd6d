package gridstep.ui.plan;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.figure;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import gridstep.grid.Words;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.mapping.Restrictions;
import gridstep.task.request.Model;
import gridstep.task.result.Optimum;
import gridstep.task.result.Verdict;
import gridstep.ui.widget.Figures;
import gridstep.ui.widget.Names;
import gridstep.ui.widget.Tone;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a result comes to: the verdict and the saving. */
final class Headline {
    private Headline() {}

    /** A result with no plan has no verdict, and says so. */
    static Div verdict(String planName, Result result) {
        if (result.transition().isPresent()) {
            Verdict verdict = result.transition().get().verdict();
            String why = verdict.reasons().isEmpty()
                    ? "Not checked: " + Words.list(verdict.notChecked()) + "."
                    : Words.capitalised(verdict.reasons().get(0));
            return card(
                    Tone.of(verdict.level()),
                    Words.capitalised(verdict.level().toString()),
                    planName + ", under " + Names.model(verdict.model()),
                    why);
        }
        String model = "under " + Names.model(result.model().orElse(""));
        if (result.flow().isPresent()) {
            int broken = result.flow().get().violations().size();
            return broken == 0
                    ? card(Tone.GOOD, "Within limits", model, "No normal limit is broken.")
                    : card(
                            Tone.BAD,
                            Words.count(broken, "limit broken", "limits broken"),
                            model,
                            Words.capitalised(
                                    result.flow().get().violations().get(0).text()));
        }
        return card(Tone.NEUTRAL, "Target found", model, "The way there is not planned or checked yet.");
    }

    /** The saving, where Gridstep chose the target; else the size of the move. */
    static Optional<Div> worth(Request request, Result result) {
        String proof = Restrictions.proof(request, result);
        return result.optimum()
                .map(optimum -> saving(optimum, proof))
                .or(() -> result.target().map(target -> {
                    long changes = Stream.concat(target.initialOpen().stream(), target.targetOpen().stream())
                            .filter(row -> target.initialOpen().contains(row)
                                    != target.targetOpen().contains(row))
                            .count();
                    return figure("Given target", Words.count(changes, "change", "changes"), "order " + proof);
                }));
    }

    /** Violations come before the peak, which may lawfully pass 100% for the moments that a batch takes. */
    static Div score(Order order, Result result) {
        String batches = Words.count(order.batches().size(), "batch", "batches");
        // Where the ranking finds nothing, the verdict still may: in the AC replay, or on the limited flow.
        boolean overruled = order.key().equals(Order.OWN)
                && result.transition()
                        .filter(plan -> plan.verdict().level() == Verdict.Level.UNSAFE)
                        .isPresent();
        Model model = Model.named(result.model().orElseThrow());
        boolean replayed = result.transition()
                .filter(plan -> !plan.verdict().model().equals(model.toString()))
                .isPresent();
        String violations = order.violates()
                ? Words.count(order.violations(), "violation", "violations")
                : "No violation" + (replayed ? " in " + model.title() : overruled ? " in the ranking" : "");
        Div score = order.isScored()
                ? figure(
                        order.name(),
                        violations,
                        order.peak().equals("–") ? batches : batches + ", peak " + order.peak())
                : figure(order.name(), "No score", "see Compare");
        score.setClassName("violates", order.violates());
        return score;
    }

    private static Div saving(Optimum optimum, String proof) {
        boolean losses = optimum.measuresLosses();
        Function<Double, String> amount = value -> losses ? Figures.power(value) : Figures.of(value) + " /h";
        Double initial = optimum.initialCost();
        if (initial == null) {
            return figure(
                    losses ? "Losses" : "Cost",
                    amount.apply(optimum.cost()),
                    "no dispatch found that fits the start · " + proof);
        }
        Double extra = optimum.topDifference();
        String remark = proof
                + (extra == null ? "" : String.format(Locale.ROOT, " · %.2f%% above the best topology", 100 * extra));
        double saving = initial - optimum.cost();
        String share = initial == 0
                ? ""
                : String.format(Locale.ROOT, "%.2f%%", 100 * saving / Math.abs(initial)) + " of "
                        + amount.apply(initial) + " · ";
        return figure(losses ? "Losses saved" : "Saving", amount.apply(saving), share + remark);
    }

    static Div card(Tone tone, String level, String model, String why) {
        Div card = box("verdict " + tone, box("row", new H2(level), words("remark", model)), words("why", why));
        card.setTitle(why);
        return card;
    }
}
