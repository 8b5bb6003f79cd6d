package gridstep.format;

import gridstep.format.matlab.Matrix;
import gridstep.format.matlab.Value;
import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Cost;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Switchgear;
import gridstep.grid.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Turns a case's fields into a grid, by the columns of MATPOWER's format. */
final class GridMapper {
    /** In the order of their codes, from 1. */
    static final List<Bus.Type> BUS_TYPES =
            List.of(Bus.Type.LOAD, Bus.Type.GENERATOR, Bus.Type.REFERENCE, Bus.Type.ISOLATED);

    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;
    private static final Set<Integer> BUS_WIDTHS = Set.of(13, 17);
    private static final Set<Integer> GENERATOR_WIDTHS = Set.of(10, 21, 25);
    private static final Set<Integer> BRANCH_WIDTHS = Set.of(11, 13, 17, 21);
    private static final Set<Integer> SWITCH_WIDTHS = Set.of(7);
    private static final Set<Integer> DC_LINE_WIDTHS = Set.of(17, 23);

    private final CaseFields fields;
    private final Set<String> notices = new LinkedHashSet<>();
    private final Map<Integer, Integer> busIndices = new HashMap<>();

    GridMapper(CaseFields fields) {
        this.fields = fields;
    }

    CaseFile map() {
        List<CaseRow> busRows = rows("bus", BUS_WIDTHS, 9);
        List<CaseRow> generatorRows = rows("gen", GENERATOR_WIDTHS, 8);
        List<CaseRow> branchRows = rows("branch", BRANCH_WIDTHS, 5);
        boolean version1 = isVersion1(generatorRows);
        List<Bus> buses = buses(busRows);
        List<Cost> costs = CostReader.of(fields, generatorRows.size());
        noticeCapabilityCurves(generatorRows);
        List<Generator> generators = IntStream.range(0, costs.size())
                .mapToObj(i -> generator(generatorRows.get(i), costs.get(i)))
                .toList();
        List<Branch> branches =
                branchRows.stream().map(row -> branch(row, version1)).toList();
        fields.extensions().forEach(what -> notices.add("The case has " + what + ", which Gridstep leaves out."));
        Grid grid = new Grid(baseMva(), buses, branches, generators, List.of());
        if (fields.find("dcline").isPresent()) {
            List<CaseRow> links = rows("dcline", DC_LINE_WIDTHS, 7);
            grid = DcLineReader.addTo(grid, links, CostReader.ofDcLines(fields, links.size()), this::busIndex);
        }
        return new CaseFile(withSwitches(grid), List.copyOf(notices));
    }

    /** PowerModels' switches follow the branches. One that is out of service stays open. */
    private Grid withSwitches(Grid grid) {
        List<Branch> branches = new ArrayList<>(grid.branches());
        Set<Integer> outOfService = new HashSet<>();
        try {
            for (CaseRow row :
                    fields.find("switch").isEmpty() ? List.<CaseRow>of() : rows("switch", SWITCH_WIDTHS, 5)) {
                boolean inService = row.optional(7, "the status", 1) != 0;
                if (!inService) {
                    outOfService.add(branches.size());
                }
                boolean closed = inService && row.finite(5, "the state") != 0;
                double rating = row.optional(6, "the rating", 0);
                branches.add(
                        new Branch(busIndex(row, 1), busIndex(row, 2), 0, 0, 0, rating, 0, 0, 0, 0, closed, -360, 360));
            }
        } catch (InputException fault) {
            notices.add("The switches beside the case's branches are left out: " + fault.getMessage());
            return grid;
        }
        return grid.withBranches(branches).withSwitchgear(new Switchgear(List.of(), outOfService));
    }

    private List<CaseRow> rows(String field, Set<Integer> widths, int needed) {
        return CaseRow.of(field, fields.require(field), widths::contains, needed, notices);
    }

    private double baseMva() {
        if (fields.require("baseMVA") instanceof Matrix base
                && base.size() == 1
                && base.get(0) > 0
                && Double.isFinite(base.get(0))) {
            return base.get(0);
        }
        throw new InputException("the field \"baseMVA\" must be one positive number.");
    }

    /** Without a version, MATPOWER goes by the width of the generator rows. */
    private boolean isVersion1(List<CaseRow> generators) {
        if (fields.find("version").isEmpty()) {
            return generators.stream().allMatch(row -> row.width() < 21);
        }
        Value version = fields.require("version");
        return version.equals(new Value.Chars("1"))
                || (version instanceof Matrix number && number.size() == 1 && number.get(0) == 1);
    }

    private List<Bus> buses(List<CaseRow> rows) {
        if (rows.isEmpty()) {
            throw new InputException("the field \"bus\" has no rows.");
        }
        List<String> names = names(rows.size());
        List<Bus> buses = new ArrayList<>();
        List<String> unknownTypes = new ArrayList<>();
        for (CaseRow row : rows) {
            int number = row.whole(1, "the bus number");
            Integer earlier = busIndices.put(number, buses.size());
            if (earlier != null) {
                throw row.refusal("bus " + number + " is already in row " + (earlier + 1));
            }
            double code = row.get(2, 0);
            boolean known = code >= 1 && code <= 4 && code == (int) code;
            if (!known) {
                unknownTypes.add("bus " + number);
            }
            Bus.Type type = known ? BUS_TYPES.get((int) code - 1) : Bus.Type.GENERATOR;
            buses.add(bus(row, number, type, names.get(buses.size())));
        }
        if (!unknownTypes.isEmpty()) {
            notices.add("The type of " + Words.list(unknownTypes) + " is not 1, 2, 3 or 4, and counts as 2.");
        }
        return buses;
    }

    private static Bus bus(CaseRow row, int number, Bus.Type type, String name) {
        return new Bus(
                number,
                type,
                row.finite(3, "Pd"),
                row.finite(4, "Qd"),
                row.finite(5, "Gs"),
                row.finite(6, "Bs"),
                (int) row.optional(7, "area", 1),
                Double.isNaN(row.get(8, 1)) ? row.optional(8, "Vm", 1) : row.finite(8, "Vm"),
                Double.isNaN(row.get(9, 0)) ? row.optional(9, "Va", 0) : row.finite(9, "Va"),
                row.optional(10, "baseKV", 0),
                row.optional(13, "Vmin", 0),
                row.optional(12, "Vmax", NO_LIMIT),
                name);
    }

    private List<String> names(int count) {
        Optional<Value> given = fields.find("bus_name");
        List<Value> items = given.map(value -> value instanceof Value.Cell cell ? cell.items() : List.of(value))
                .orElse(List.of());
        // In a table with a row for each bus, the name comes first.
        int width = given.orElse(null) instanceof Value.Cell cell && items.size() == (long) count * cell.columns()
                ? cell.columns()
                : 1;
        if (items.size() == count * width && items.stream().anyMatch(Value.Chars.class::isInstance)) {
            return IntStream.range(0, count)
                    .mapToObj(bus -> items.get(bus * width))
                    .map(item -> item instanceof Value.Chars name ? name.text().strip() : "")
                    .toList();
        }
        given.ifPresent(value -> notices.add("The bus names are left out: "
                + (value instanceof Value.Unknown ? value : "bus_name does not hold one text for each bus") + "."));
        return Collections.nCopies(count, "");
    }

    private Generator generator(CaseRow row, Cost cost) {
        return new Generator(
                busIndex(row, 1),
                row.finite(2, "Pg"),
                row.finite(3, "Qg"),
                row.optional(10, "Pmin", 0),
                row.optional(9, "Pmax", NO_LIMIT),
                row.optional(5, "Qmin", -NO_LIMIT),
                row.optional(4, "Qmax", NO_LIMIT),
                row.finite(6, "Vg"),
                row.finite(8, "the status") > 0,
                rampMwPerMinute(row),
                cost);
    }

    /** From the rate for load following, or else from the reserve for 10 or for 30 minutes. */
    private static double rampMwPerMinute(CaseRow row) {
        return DoubleStream.of(row.get(17, 0), row.get(18, 0) / 10, row.get(19, 0) / 30)
                .filter(rate -> rate > 0 && Double.isFinite(rate))
                .findFirst()
                .orElse(0);
    }

    private Branch branch(CaseRow row, boolean version1) {
        // Version 1 has 11 columns, or 15 or 17 with results. Exactly 13 can only be angle limits.
        boolean angleLimits = !version1 || row.width() == 13;
        return new Branch(
                busIndex(row, 1),
                busIndex(row, 2),
                row.finite(3, "r"),
                row.finite(4, "x"),
                row.finite(5, "b"),
                row.optional(6, "rateA", 0),
                row.optional(7, "rateB", 0),
                row.optional(8, "rateC", 0),
                row.width() < 9 ? 0 : row.finite(9, "the tap ratio"),
                row.width() < 10 ? 0 : row.finite(10, "the phase shift"),
                row.width() < 11 || row.finite(11, "the status") != 0,
                angleLimits ? row.optional(12, "angmin", -360) : -360,
                angleLimits ? row.optional(13, "angmax", 360) : 360);
    }

    /** A row has a curve where Pc1 and Pc2 differ. */
    private void noticeCapabilityCurves(List<CaseRow> generators) {
        List<String> curved = generators.stream()
                .filter(row -> row.width() >= 16 && row.get(8, 0) > 0 && Math.abs(row.get(11, 0) - row.get(12, 0)) > 0)
                .map(row -> "generator " + row.number())
                .toList();
        if (!curved.isEmpty()) {
            notices.add("The capability curve (Pc1 to Qc2max) of " + Words.list(curved)
                    + " is left out: Qmin and Qmax hold at every output.");
        }
    }

    private int busIndex(CaseRow row, int column) {
        int number = row.whole(column, "the bus number");
        Integer index = busIndices.get(number);
        if (index == null) {
            throw row.refusal("it names bus " + number + ", which the case does not have");
        }
        return index;
    }
}
