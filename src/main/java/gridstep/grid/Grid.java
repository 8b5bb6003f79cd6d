package gridstep.grid;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A case, row for row. Code counts rows from 0; users count them from 1.
 *
 * @param generators the case's rows, then the from ends of the DC links, then their to ends
 */
public record Grid(
        double baseMva,
        List<Bus> buses,
        List<Branch> branches,
        List<Generator> generators,
        List<DcLine> dcLines,
        Switchgear switchgear) {

    public Grid {
        buses = List.copyOf(buses);
        branches = List.copyOf(branches);
        generators = List.copyOf(generators);
        dcLines = List.copyOf(dcLines);
    }

    /** A case with no switchgear. */
    public Grid(
            double baseMva, List<Bus> buses, List<Branch> branches, List<Generator> generators, List<DcLine> dcLines) {
        this(baseMva, buses, branches, generators, dcLines, Switchgear.NONE);
    }

    public Bus bus(int index) {
        return buses.get(index);
    }

    public Branch branch(int index) {
        return branches.get(index);
    }

    public Generator generator(int index) {
        return generators.get(index);
    }

    /** How many of the generators are rows of the case, and no ends of DC links. */
    public int generatorRows() {
        return generators.size() - 2 * dcLines.size();
    }

    /** The topology of the case's status column. */
    public Topology topology() {
        return Topology.withOpen(IntStream.range(0, branches.size())
                .filter(index -> !branch(index).closed())
                .toArray());
    }

    /** The dispatch of the case's own columns. */
    public Dispatch dispatch() {
        return new Dispatch(
                generators.stream().mapToDouble(Generator::outputMw).toArray(),
                generators.stream().mapToDouble(Generator::outputMvar).toArray(),
                generators.stream().mapToDouble(Generator::voltageSetpoint).toArray());
    }

    /** A dispatch with other active outputs. A dispatchable load that moves keeps its power factor. */
    public Dispatch redispatched(Dispatch base, double[] mw) {
        return atPowerFactors(base.withMw(mw), index -> mw[index] != base.mw(index));
    }

    /** The dispatch with each dispatchable load's MVAr set from its MW. */
    public Dispatch atPowerFactors(Dispatch dispatch) {
        return atPowerFactors(dispatch, index -> true);
    }

    private Dispatch atPowerFactors(Dispatch dispatch, IntPredicate among) {
        double[] mvar = dispatch.mvar();
        for (int index = 0; index < mvar.length; index++) {
            if (generator(index).isDispatchableLoad() && among.test(index)) {
                mvar[index] = generator(index).mvarPerMw() * dispatch.mw(index) + 0.0;
            }
        }
        return dispatch.withMvar(mvar);
    }

    public Grid withBuses(List<Bus> others) {
        return new Grid(baseMva, others, branches, generators, dcLines, switchgear);
    }

    public Grid withBranches(List<Branch> others) {
        return new Grid(baseMva, buses, others, generators, dcLines, switchgear);
    }

    public Grid withGenerators(List<Generator> others) {
        return new Grid(baseMva, buses, branches, others, dcLines, switchgear);
    }

    public Grid withSwitchgear(Switchgear other) {
        return new Grid(baseMva, buses, branches, generators, dcLines, other);
    }

    /** This grid with one more bus, in the last row. */
    public Grid plus(Bus bus) {
        return withBuses(Stream.concat(buses.stream(), Stream.of(bus)).toList());
    }

    /** This grid with one more branch, in the last row. */
    public Grid plus(Branch branch) {
        return withBranches(Stream.concat(branches.stream(), Stream.of(branch)).toList());
    }

    /** A branch as users name it: by row and buses, "branch 3 (2-3)", or by row and label, "branch 3 (North 1)". */
    public String branchName(int index) {
        Branch branch = branch(index);
        String label = branch.label().text();
        String ends = bus(branch.from()).number() + "-" + bus(branch.to()).number();
        return "branch " + (index + 1) + " (" + (label.isEmpty() ? ends : label) + ")";
    }

    /** "bus 7", or "bus 7 (Riverside)". */
    public String busName(int index) {
        String label = bus(index).label().text();
        return "bus " + bus(index).number() + (label.isEmpty() ? "" : " (" + label + ")");
    }

    /** "generator 2 (bus 31)", "generator 2 (Hydro 1, bus 31)", or "DC link 1 (at bus 4)". */
    public String generatorName(int index) {
        String label = generator(index).label().text();
        String opening = label.isEmpty() ? " (" : " (" + label + ", ";
        int number = bus(generator(index).bus()).number();
        return index < generatorRows()
                ? "generator " + (index + 1) + opening + "bus " + number + ")"
                : "DC link " + ((index - generatorRows()) % dcLines.size() + 1) + opening + "at bus " + number + ")";
    }
}
