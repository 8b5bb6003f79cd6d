package gridstep.format.psse;

import gridstep.format.iidm.Omissions;
import gridstep.grid.Words;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks a case's tables, and restates what PowSyBl's converter would skip or misread. */
final class RawPreparation {
    /** PSS/E joins the buses of a branch whose reactance is no more than this. */
    private static final double ZERO_IMPEDANCE = 1e-4;

    /** The first MODSW under which a shunt need not be at one of its steps. */
    private static final int CONTINUOUS = 2;

    private static final int MOST_STEPS = 999;
    private static final int BLOCKS = 8;
    private static final double ROUNDING_MVAR = 0.1;
    private static final int ISOLATED = 4;
    private static final List<String> BUS_FIELDS = List.of("ibus", "jbus", "kbus", "ipr", "ipi", "ibus1", "ibus2");
    private static final Map<RawTable, String> IDENTIFIERS = new EnumMap<>(Map.of(
            RawTable.LOAD, "loadid",
            RawTable.FIXSHUNT, "shntid",
            RawTable.GENERATOR, "machid",
            RawTable.ACLINE, "ckt",
            RawTable.TRANSFORMER, "ckt",
            RawTable.SWSHUNT, "shntid"));

    private final RawCase tables;
    private final Map<Integer, RawRow> buses = new HashMap<>();

    private RawPreparation(RawCase tables) {
        this.tables = tables;
    }

    static void apply(RawCase tables) {
        if (tables.header().whole("ic") != 0) {
            throw tables.header().refusal("IC is not 0, so the file holds changes to another case, and no whole one");
        }
        RawPreparation own = new RawPreparation(tables);
        tables.rows(RawTable.BUS).forEach(own::addBus);
        tables.rows(RawTable.SYSSWD).forEach(own::restateSwitch);
        Arrays.stream(RawTable.values()).forEach(table -> tables.rows(table).forEach(own::checkBuses));
        IDENTIFIERS.forEach(own::makeUnique);
        tables.rows(RawTable.LOAD).forEach(RawPreparation::restateLoad);
        tables.rows(RawTable.SWSHUNT).forEach(own::restateSwitchedShunt);
        tables.rows(RawTable.TRANSFORMER).forEach(own::fillDefaults);
        own.restateRegulatedBuses();
    }

    /** Version 30 has a bus's shunt in the bus's own record. */
    private void addBus(RawRow bus) {
        if (buses.put(bus.whole("ibus"), bus) != null) {
            throw bus.refusal("bus " + bus.whole("ibus") + " is there twice");
        }
        if (bus.number("gl") != 0 || bus.number("bl") != 0) {
            tables.add(RawTable.FIXSHUNT, bus.place(), bus.copy("ibus", "gl", "bl"));
        }
    }

    /** PowSyBl skips system switching devices, so each becomes a line. */
    private void restateSwitch(RawRow device) {
        RawRow line = tables.add(
                RawTable.ACLINE,
                device.place(),
                device.copy("ibus", "jbus", "ckt", "xpu", "rate1", "rate3", "stat", "name"));
        if (Math.abs(line.number("xpu")) <= ZERO_IMPEDANCE) {
            line.set("xpu", 0);
        }
    }

    /** A minus sign marks the metered end. Equipment on an isolated bus is out of service, whatever its status. */
    private void checkBuses(RawRow row) {
        for (String field : BUS_FIELDS) {
            if (row.has(field) && (row.whole(field) != 0 || field.startsWith("i"))) {
                row.set(field, Math.abs(row.whole(field)));
                RawRow bus = buses.get(row.whole(field));
                if (bus == null) {
                    throw row.refusal("it names bus " + row.whole(field) + ", which the case does not have");
                }
                if (bus.whole("ide") == ISOLATED) {
                    takeOutOfService(row, field);
                }
            }
        }
    }

    /** A three-winding transformer's status is 4, 2 or 3 where only its first, second or third winding is out. */
    private static void takeOutOfService(RawRow row, String busField) {
        if (row.has("cw") && row.whole("kbus") != 0) {
            int alone = List.of(4, 2, 3).get(BUS_FIELDS.indexOf(busField));
            row.set("stat", row.whole("stat") == 1 || row.whole("stat") == alone ? alone : 0);
        } else {
            Stream.of("stat", "mdc", "mode").filter(row::has).forEach(status -> row.set(status, 0));
        }
    }

    private void makeUnique(RawTable table, String field) {
        Map<String, Integer> counts = new HashMap<>();
        for (RawRow row : tables.rows(table)) {
            List<Integer> own = BUS_FIELDS.stream()
                    .filter(row::has)
                    .map(row::whole)
                    .sorted()
                    .toList();
            int count = counts.merge(own + row.text(field), 1, Integer::sum);
            if (count > 1) {
                row.set(field, row.text(field) + "_" + count);
                tables.omissions().add("Records that repeat an identifier get a number after it", row.place());
            }
        }
    }

    /** YQ is an admittance, so an inductive load has a negative one. Generation behind the load is netted off. */
    private static void restateLoad(RawRow load) {
        load.set("yq", 0 - load.number("yq"));
        if (load.whole("dgenm") == 1) {
            load.set("pl", load.number("pl") - load.number("dgenp"));
            load.set("ql", load.number("ql") - load.number("dgenq"));
        }
    }

    /** As one block of its present size, since PowSyBl's steps are wrong where reactors and capacitors are mixed. */
    private void restateSwitchedShunt(RawRow shunt) {
        String name = "bus " + shunt.whole("ibus");
        double given = shunt.number("binit");
        boolean stepped = shunt.whole("modsw") < CONTINUOUS && shunt.whole("adjm") == 0;
        double mvar = stepped ? nearestStep(shunt, given) : given;
        if (shunt.whole("stat") == 1 && shunt.whole("modsw") != 0) {
            tables.omissions().add(Omissions.SWITCHED_SHUNTS, name);
        }
        if (shunt.whole("stat") == 1 && mvar != given) {
            tables.omissions()
                    .add(
                            "Switched shunts whose BINIT is none of their steps are held at the nearest",
                            name + " (" + Words.number(mvar) + " for " + Words.number(given) + " MVAr)");
        }
        IntStream.rangeClosed(1, BLOCKS).forEach(block -> shunt.set("n" + block, block == 1 ? 1 : 0));
        shunt.set("modsw", 0);
        shunt.set("binit", mvar);
        shunt.set("b1", mvar);
    }

    /** Blocks of one sign come on in their order. A shunt that lists none keeps its size. */
    private static double nearestStep(RawRow shunt, double mvar) {
        double nearest = 0;
        double sum = 0;
        for (int block = 1; block <= BLOCKS; block++) {
            double size = shunt.number("b" + block);
            for (int step = 0; size * mvar > 0 && step < Math.min(shunt.whole("n" + block), MOST_STEPS); step++) {
                sum += size;
                nearest = Math.abs(sum - mvar) < Math.abs(nearest - mvar) ? sum : nearest;
            }
        }
        return sum == 0 || Math.abs(nearest - mvar) <= ROUNDING_MVAR ? mvar : nearest;
    }

    /** These defaults depend on other records. */
    private void fillDefaults(RawRow transformer) {
        Stream.of("sbase1_2", "sbase2_3", "sbase3_1")
                .filter(base -> transformer.number(base) == 0)
                .forEach(base -> transformer.set(base, tables.header().number("sbase")));
        for (int winding = 1; winding <= 3; winding++) {
            RawRow bus = buses.get(transformer.whole(BUS_FIELDS.get(winding - 1)));
            if (transformer.number("windv" + winding) == 0) {
                transformer.set(
                        "windv" + winding, transformer.whole("cw") == 2 && bus != null ? bus.number("baskv") : 1);
            }
        }
    }

    /** In a substation, PowSyBl finds a regulated bus only by a node of it. */
    private void restateRegulatedBuses() {
        Map<Integer, Integer> firstNodes = new HashMap<>();
        tables.rows(RawTable.SUBNODE).forEach(node -> firstNodes.putIfAbsent(node.whole("ibus"), node.whole("inode")));
        for (RawRow unit : tables.rows(RawTable.GENERATOR)) {
            if (unit.whole("ireg") == unit.whole("ibus") && unit.whole("nreg") == 0) {
                unit.set("ireg", 0);
            } else if (unit.whole("nreg") == 0) {
                unit.set("nreg", firstNodes.getOrDefault(unit.whole("ireg"), 0));
            }
        }
    }
}
