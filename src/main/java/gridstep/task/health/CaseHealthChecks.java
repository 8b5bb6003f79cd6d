package gridstep.task.health;

import gridstep.grid.Branch;
import gridstep.grid.Cost;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Switches;
import gridstep.grid.Words;
import gridstep.task.Request;
import gridstep.task.Task;
import gridstep.task.request.Model;
import gridstep.task.request.Scenario;
import gridstep.task.result.FlowReport;
import gridstep.task.result.Health.Finding;
import gridstep.task.result.ViolationReport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What {@link CaseHealth} says on each topic, of the buses, branches and generators that take part. */
final class CaseHealthChecks {
    /** A rating this many times the whole load can never bind. */
    private static final double FAR_ABOVE_LOAD = 10;

    private static final Set<Double> STOCK_RATINGS = Set.of(9900.0, 9999.0, 99999.0);

    /** Voltage limits further apart than this, per unit, limit nothing. */
    private static final double WIDEST_BAND = 0.5;

    private static final int NAMED = 3;
    private static final String VOLTAGE_OVERRIDE = "Set voltageRange, such as [0.9, 1.1].";

    private final Network network;
    private final Grid grid;
    private final boolean radial;
    private final double loadMw;

    CaseHealthChecks(Scenario scenario) {
        network = scenario.network();
        grid = scenario.grid();
        radial = network.isRadial(scenario.initial());
        loadMw = Arrays.stream(network.activeDemand()).sum() * grid.baseMva();
    }

    List<Finding> topology(int islands) {
        int references = network.references().length;
        boolean fixed = network.branches().length == network.buses().length - references;
        List<Finding> findings = new ArrayList<>();
        findings.add(new Finding(
                "Topology",
                fixed,
                (radial ? "Radial" : "Meshed") + ", in "
                        + Words.count(islands, "island", "islands") + ", with "
                        + Words.count(references, "reference bus.", "reference buses.")
                        + (fixed ? " Nothing can be switched: there is no loop and no open tie." : "")));
        network.notices().forEach(notice -> findings.add(new Finding("Topology", true, notice)));
        int[] couplers =
                branches(branch -> branch.reactance() == 0 && !(branch.isSwitch() && Switches.isPlain(branch)));
        if (couplers.length > 0) {
            findings.add(
                    new Finding(
                            "Impedances",
                            true,
                            "The reactance is zero on " + some(couplers, grid::branchName)
                                    + ". Only an ideal switch, which has no resistance, tap or charging either, can do without one."));
        }
        return findings;
    }

    Finding ratings() {
        int all = branches(branch -> !branch.isSwitch() || Limits.isRated(branch)).length;
        int[] missing = branches(branch -> !branch.isSwitch() && !Limits.isRated(branch));
        int[] placeholders = branches(branch -> Limits.isRated(branch)
                && (STOCK_RATINGS.contains(branch.rateA())
                        || (loadMw > 0 && branch.rateA() > FAR_ABOVE_LOAD * loadMw)));
        List<String> sentences = new ArrayList<>();
        if (missing.length > 0) {
            sentences.add(
                    missing.length == all
                            ? "No branch has a rating, so no plan can be seen to overload one. Fill in rateA."
                            : "No overload can be seen where the rating is missing: on "
                                    + some(missing, grid::branchName) + ".");
        }
        if (placeholders.length > 0) {
            sentences.add("The rating looks like a placeholder on " + some(placeholders, grid::branchName)
                    + ", such as " + Words.number(grid.branch(placeholders[0]).rateA())
                    + " MVA. Fill in rateA, or shrink every rating with ratingScale.");
        }
        return new Finding(
                "Ratings",
                !sentences.isEmpty(),
                sentences.isEmpty() ? "Every branch has one." : String.join(" ", sentences));
    }

    List<Finding> voltageLimits() {
        int[] loose =
                buses(index -> grid.bus(index).maxVoltage() - grid.bus(index).minVoltage() > WIDEST_BAND);
        Optional<String> placeholders = Optional.of(loose)
                .filter(buses -> buses.length > 0)
                .map(buses ->
                        "They are missing or very wide at " + some(buses, grid::busName) + ". " + VOLTAGE_OVERRIDE);
        return Stream.concat(pinnedVoltages().stream(), placeholders.stream())
                .map(text -> new Finding("Voltage limits", true, text))
                .toList();
    }

    Finding costs() {
        Optional<String> fault = unusableCost();
        if (fault.isPresent()) {
            return new Finding(
                    "Costs",
                    !network.isFeeder(),
                    fault.get()
                            + (network.isFeeder()
                                    ? " The model distflow needs none."
                                    : " A plan to a given targetOpen needs none."));
        }
        boolean free =
                generators().allMatch(unit -> unit.cost().at(0) == unit.cost().at(grid.baseMva()));
        return new Finding(
                "Costs",
                free && !network.isFeeder(),
                free
                        ? "No generator's cost depends on its output, so no topology is cheaper than another."
                        : "Every running generator has one.");
    }

    Optional<String> shortage() {
        double capacity = generators()
                .filter(unit -> !unit.isConverter())
                .mapToDouble(Generator::maxMw)
                .sum();
        return capacity >= loadMw
                ? Optional.empty()
                : Optional.of("The running generators' Pmax adds up to " + Words.number(capacity)
                        + " MW, for a load of " + Words.number(loadMw) + " MW.");
    }

    Optional<String> obstacleToOptimising(Model requested) {
        Model model = requested.optimising(network.isFeeder(), Request.of(Task.TOP));
        int[] couplers = Arrays.stream(branches(model::isCoupler))
                .filter(index -> grid.branch(index).closed())
                .toArray();
        if (couplers.length > 0) {
            return Optional.of(
                    "The reactance is zero on " + some(couplers, grid::branchName) + ". Give it a small one.");
        }
        if (model.reconfiguresFeeders()) {
            boolean feeder = radial || generators().allMatch(unit -> network.isReference(unit.bus()));
            return feeder
                    ? pinnedVoltages()
                    : Optional.of("It is for feeders, and would make this meshed grid radial.");
        }
        return unusableCost().or(this::shortage).or(() -> model.hasVoltages() ? pinnedVoltages() : Optional.empty());
    }

    /** @param balanced whether the dispatch fits the load; if not, it is to blame rather than the limits */
    static String describe(FlowReport flow, boolean balanced) {
        List<ViolationReport> broken = flow.violations();
        double peak = flow.loadingsPercent().stream()
                .mapToDouble(percent -> percent == null ? 0 : percent)
                .max()
                .orElse(0);
        if (broken.isEmpty()) {
            return "No limit is broken."
                    + (peak > 0 ? " The highest loading is " + Words.percent(peak / 100) + "." : "");
        }
        String summary = Words.count(broken.size(), "limit is", "limits are") + " broken"
                + (broken.size() > 1 ? "; first, " : ": ") + broken.get(0).text() + ". ";
        return summary + (balanced ? overrides(flow, peak) : "Give dispatchMw, or let top choose a dispatch.");
    }

    private static String overrides(FlowReport flow, double peak) {
        List<ViolationReport> broken = flow.violations();
        List<String> overrides = new ArrayList<>();
        if (broken.get(0).kind() == ViolationReport.Kind.LOADING) {
            overrides.add("ratingScale " + Words.number(Math.ceil(peak) / 100));
        }
        List<Double> voltages = flow.voltages();
        if (voltages != null && broken.get(broken.size() - 1).kind() == ViolationReport.Kind.VOLTAGE) {
            overrides.add("voltageRange ["
                    + Words.number(Math.min(95, Math.floor(100 * Collections.min(voltages))) / 100) + ", "
                    + Words.number(Math.max(105, Math.ceil(100 * Collections.max(voltages))) / 100) + "]");
        }
        return (overrides.isEmpty() ? "" : "If the limits are placeholders, try " + Words.list(overrides) + ". ")
                + "With tolerateStanding, a plan counts only what it adds.";
    }

    private Optional<String> pinnedVoltages() {
        int[] pinned = buses(index -> {
            double band = grid.bus(index).maxVoltage() - grid.bus(index).minVoltage();
            return band < 0 || (band == 0 && !network.holdsVoltage(index));
        });
        return pinned.length == 0
                ? Optional.empty()
                : Optional.of(
                        "Vmin and Vmax leave no room at " + some(pinned, grid::busName) + ". " + VOLTAGE_OVERRIDE);
    }

    private Optional<String> unusableCost() {
        List<String> reasons = generators()
                .flatMap(unit -> unit.cost() instanceof Cost.Unusable cost ? Stream.of(cost.reason()) : Stream.empty())
                .toList();
        return reasons.stream()
                .findFirst()
                .map(first -> reasons.size() == 1
                        ? first
                        : first + " In all, " + reasons.size() + " generators lack a usable cost.");
    }

    private int[] branches(Predicate<Branch> test) {
        return Arrays.stream(network.branches())
                .filter(index -> test.test(grid.branch(index)))
                .toArray();
    }

    private int[] buses(IntPredicate test) {
        return Arrays.stream(network.buses()).filter(test).toArray();
    }

    private Stream<Generator> generators() {
        return Arrays.stream(network.generators()).mapToObj(grid::generator);
    }

    private static String some(int[] indices, IntFunction<String> name) {
        Stream<String> more = indices.length > NAMED ? Stream.of((indices.length - NAMED) + " more") : Stream.empty();
        return Words.list(Stream.concat(Arrays.stream(indices).limit(NAMED).mapToObj(name), more)
                .toList());
    }
}
