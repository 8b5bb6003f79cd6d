package gridstep.task.request;

import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Cost;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.grid.Series;
import gridstep.task.BuiltCases;
import gridstep.task.CaseData;
import gridstep.task.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** For each field, values that should change an answer wherever it is honoured, and two small grids to try them on. */
final class FieldProbes {
    /** JSON members with single quotes: what else the request must have, and the field's value. */
    record Probe(String context, String value) {}

    private static final String PAPER = "'partialCheck':'intersection'";
    private static final String SINGLES = "'maxBatchSize':1";
    private static final String REPLAY = "'verifyAc':true";
    private static final String TOGETHER = "'batches':[{'close':[4],'open':[2]}]";
    private static final String ANY_START = "'initialLimits':'none','emergencyFactor':1";
    private static final String OVERLOADED = "'ratingScale':0.75,'emergencyFactor':1";
    private static final String STARTED = "'redispatch':true,'initialDispatchMw':[20,90,0]";
    private static final String TIGHT = "'voltageRange':[0.999,1.001]";

    private static final Map<Field<?>, List<Probe>> PROBES = new HashMap<>();

    static {
        add(Field.STEP, "2", "");
        add(Field.INITIAL_OPEN, "[3,5]", "");
        add(Field.TARGET_OPEN, "[3,5]", "");
        add(Field.DISPATCH_MW, "[70,35,5]", "");
        add(Field.DISPATCH_MVAR, "[0,0,-400]", "", REPLAY);
        add(Field.VOLTAGE_SETPOINTS, "[1.2,1.2,1]", "", REPLAY);
        add(Field.DC_LINES_MW, "[4]", "");
        add(Field.DC_LINE_VOLTAGES, "[1.2,1.2]", "", REPLAY);
        add(Field.INITIAL_DC_LINES_MW, "[4]", "", STARTED);
        add(Field.OBJECTIVE, "'overload'", "", OVERLOADED);
        add(Field.MUST_OPEN, "[1]", "");
        add(Field.MUST_CLOSE, "[2]", "");
        add(Field.MUST_CLOSE, "[5]", "");
        add(Field.ISOLATE_BUSES, "[4]", "");
        add(Field.RESTORE, "true", "'initialOpen':[3,4,5]");
        add(Field.SECURE_PATH, "true", "");
        add(Field.OUTAGES, "[3]", "", "'review':true");
        add(Field.SPLITTABLE, "'all'", "'initialOpen':[],'initialSplits':[{'bus':1,'branches':[3]}]", "");
        add(Field.INITIAL_SPLITS, "[{'bus':1,'branches':[3]}]", "'initialOpen':[]");
        add(Field.TARGET_SPLITS, "[{'bus':1,'branches':[1,3]}]", "");
        add(Field.SWITCHABLE, "[1]", "");
        add(Field.AGENTS, "{'north':[1]}", "");
        add(Field.MAX_CHANGES, "0", "");
        add(Field.MIN_IN_SERVICE, "5", "");
        add(Field.SECURE_TARGET, "true", "", "'emergencyFactor':1");
        add(
                Field.EXTRA_ACTIONS,
                "0",
                "'batches':[{'close':[4]},{'open':[2]},{'open':[5]},{'close':[2]}]",
                "'batches':[{'close':[4]},{'close':[5]},{'open':[4]}]",
                "'maxClosingAngleDeg':0.0001");
        add(Field.EXTRA_ACTIONS, "2", "");
        add(Field.MAX_BATCH_SIZE, "1", "", TOGETHER, "'initialOpen':[]");
        add(Field.MAX_BATCHES, "1", "", SINGLES);
        add(Field.MAX_CLOSING_ANGLE_DEG, "0.0001", "");
        add(
                Field.PARTIAL_CHECK,
                "'intersection'",
                "'emergencyFactor':1",
                OVERLOADED,
                ANY_START,
                ANY_START + "," + SINGLES);
        add(Field.INITIAL_LIMITS, "'normal'", "");
        add(Field.EMERGENCY_FACTOR, "1", "", "'secureTarget':true", PAPER + ",'ratingScale':0.75");
        add(Field.EMERGENCY_VOLTAGE_BAND, "0", TIGHT, TIGHT + "," + REPLAY);
        add(Field.RATING_SCALE, "0.5", "");
        add(Field.VOLTAGE_RANGE, "[1.2,1.3]", "", REPLAY);
        add(Field.WEIGHTS, "{'switchingCost':{'4':7}}", "");
        add(Field.PEAK_FIRST, "true", "");
        add(Field.TOLERATE_STANDING, "true", "'emergencyFactor':1", OVERLOADED + "," + PAPER, ANY_START + "," + PAPER);
        add(Field.REDISPATCH, "true", "");
        add(Field.REDISPATCH_IF_NEEDED, "true", "");
        add(Field.INITIAL_DISPATCH_MW, "[20,90,0]", "", "'redispatch':true");
        add(Field.INITIAL_DISPATCH_MVAR, "[0,0,-400]", "", STARTED, STARTED + "," + REPLAY);
        add(Field.INITIAL_VOLTAGE_SETPOINTS, "[1.2,1.2,1]", "", STARTED, STARTED + "," + REPLAY);
        add(Field.INITIAL_DC_LINE_VOLTAGES, "[1.2,1.2]", "", STARTED, STARTED + "," + REPLAY);
        add(Field.ENSURE_SAFE, "true", "", OVERLOADED, "'emergencyFactor':1");
        add(Field.RATING_MARGIN, "0.45", "", "'redispatch':true");
        add(Field.VOLTAGE_MARGIN, "0.09", "", "'redispatch':true");
        add(Field.VERIFY_AC, "true", "");
        add(Field.REVIEW, "true", "");
        add(Field.METHOD, "'direct'", "", PAPER);
        add(Field.SOLVER, "'gurobi'", "", PAPER + ",'method':'direct'");
        add(Field.TIME_LIMIT_SECONDS, "1e-9", "", TOGETHER, "'review':true");
        add(Field.BATCHES, "[{'close':[4]}]", "");
        add(Field.REACTIVE_LIMITS, "true", "", "'voltageSetpoints':[1,1.05,1]");
    }

    private FieldProbes() {}

    static List<Probe> of(Field<?> field) {
        return PROBES.getOrDefault(field, List.of());
    }

    /**
     * Bus 3 has a load of 100 MW and a dear generator. The cheap one at bus 1 reaches it over bus 2, over bus 4 once branch 4
     * closes, and directly over the weak branch 5, which only the meshed grid has closed. Step 2 has less load.
     */
    static CaseData data(boolean meshed, boolean linked) {
        GridBuilder builder = new GridBuilder()
                .bus(0)
                .bus(new Bus(2, Bus.Type.LOAD, 10, 5, 0, 0, 1, 1, 0, 110, 0.9, 1.1, ""))
                .bus(100, 20, 1)
                .bus(0)
                .branch(line(1, 2, 0.05, 75, true))
                .branch(line(2, 3, 0.05, 65, true))
                .branch(line(1, 4, 0.04, 80, true))
                .branch(line(3, 4, 0.04, 80, false))
                .branch(line(1, 3, 0.1, 25, meshed))
                .generator(1, 60, 400, 10)
                .generator(new Generator(2, 50, 0, 0, 100, -25, 25, 1, true, 0, new Cost.Polynomial(0, 50, 0)))
                .generator(2, 0, 5, 90)
                .atDistributionVoltage();
        Grid grid = linked ? builder.buildWithDcLine(1, 3, 5) : builder.build();
        return BuiltCases.of(grid).withSeries(new Series(List.of(step(1), step(0.9))));
    }

    private static Branch line(int from, int to, double reactance, double rating, boolean closed) {
        return new Branch(from - 1, to - 1, reactance / 5, reactance, 0, rating, 0, 0, 0, 0, closed, 0, 0);
    }

    private static Series.Step step(double scale) {
        return new Series.Step("", scale, Map.of(), Map.of(), Map.of());
    }

    private static void add(Field<?> field, String value, String... contexts) {
        for (String context : contexts) {
            PROBES.computeIfAbsent(field, key -> new ArrayList<>()).add(new Probe(context, value));
        }
    }
}
