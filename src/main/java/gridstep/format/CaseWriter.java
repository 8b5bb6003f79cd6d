package gridstep.format;

import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Cost;
import gridstep.grid.DcLine;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Writes a grid as a MATPOWER file of version 2, which reads back as the same grid. */
public final class CaseWriter {
    private static final int LONGEST_NAME = 63;
    private static final Pattern LINE_BREAKS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\uffff]+");

    private final StringBuilder out = new StringBuilder();
    private final Grid grid;
    private final List<Generator> units;

    private CaseWriter(Grid grid) {
        this.grid = grid;
        units = grid.generators().subList(0, grid.generatorRows());
    }

    /** @param title any text: it becomes the first comment and, in letters and digits, the function's name */
    public static String write(String title, Grid grid) {
        return write(title, title, grid);
    }

    /** @param fileName gives the function's name, which MATLAB wants to be the file's */
    public static String write(String fileName, String title, Grid grid) {
        return new CaseWriter(grid).file(fileName, title);
    }

    private String file(String fileName, String title) {
        // The blank after the sign keeps a title of "{" from opening a block comment.
        out.append("function mpc = ")
                .append(functionName(fileName))
                .append("\n% ")
                .append(oneLine(title));
        out.append("\n\nmpc.version = '2';\nmpc.baseMVA = ")
                .append(number(grid.baseMva()))
                .append(";\n");
        table("bus", "bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin", grid.buses(), CaseWriter::bus);
        table(
                "gen",
                "bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin Pc1 Pc2 Qc1min Qc1max Qc2min Qc2max"
                        + " ramp_agc ramp_10 ramp_30 ramp_q apf",
                units,
                this::generator);
        table(
                "branch",
                "fbus tbus r x b rateA rateB rateC ratio angle status angmin angmax",
                grid.branches(),
                this::branch);
        costs("gencost", units.stream().map(Generator::cost).toList());
        if (!grid.dcLines().isEmpty()) {
            table(
                    "dcline",
                    "fbus tbus status Pf Pt Qf Qt Vf Vt Pmin Pmax QminF QmaxF QminT QmaxT loss0 loss1",
                    grid.dcLines(),
                    this::dcLine);
            costs(
                    "dclinecost",
                    grid.dcLines().stream()
                            .map(line -> grid.generator(line.fromEnd()).cost().mirrored())
                            .toList());
        }
        if (grid.buses().stream().anyMatch(bus -> !bus.name().isEmpty())) {
            out.append("\nmpc.bus_name = {\n");
            grid.buses()
                    .forEach(bus -> out.append("\t'")
                            .append(oneLine(bus.name()).replace("'", "''"))
                            .append("';\n"));
            out.append("};\n");
        }
        return out.toString();
    }

    private void costs(String field, List<Cost> costs) {
        if (!costs.stream().allMatch(Cost.Unusable.class::isInstance)) {
            int width = costs.stream().mapToInt(cost -> cost(cost).length).max().orElse(0);
            table(field, "model startup shutdown n terms", costs, cost -> Arrays.copyOf(cost(cost), width));
        }
    }

    private <T> void table(String field, String columns, List<T> rows, Function<T, double[]> values) {
        out.append("\n%\t")
                .append(columns.replace(' ', '\t'))
                .append("\nmpc.")
                .append(field)
                .append(" = [\n");
        for (T row : rows) {
            for (double value : values.apply(row)) {
                out.append('\t').append(number(value));
            }
            out.append(";\n");
        }
        out.append("];\n");
    }

    private static double[] bus(Bus bus) {
        int type = GridMapper.BUS_TYPES.indexOf(bus.type()) + 1;
        return new double[] {
            bus.number(),
            type,
            bus.loadMw(),
            bus.loadMvar(),
            bus.shuntMw(),
            bus.shuntMvar(),
            bus.area(),
            bus.voltage(),
            bus.angleDeg(),
            bus.baseKv(),
            1,
            bus.maxVoltage(),
            bus.minVoltage()
        };
    }

    private double[] generator(Generator unit) {
        double[] row = Arrays.copyOf(
                new double[] {
                    busNumber(unit.bus()),
                    unit.outputMw(),
                    unit.outputMvar(),
                    unit.maxMvar(),
                    unit.minMvar(),
                    unit.voltageSetpoint(),
                    grid.baseMva(),
                    unit.online() ? 1 : 0,
                    unit.maxMw(),
                    unit.minMw()
                },
                21);
        row[16] = unit.rampMwPerMinute();
        return row;
    }

    private double[] branch(Branch branch) {
        return new double[] {
            busNumber(branch.from()),
            busNumber(branch.to()),
            branch.resistance(),
            branch.reactance(),
            branch.charging(),
            branch.rateA(),
            branch.rateB(),
            branch.rateC(),
            branch.tap(),
            branch.shiftDeg(),
            branch.closed() ? 1 : 0,
            branch.minAngleDeg(),
            branch.maxAngleDeg()
        };
    }

    private double[] dcLine(DcLine line) {
        Generator from = grid.generator(line.fromEnd());
        Generator to = grid.generator(line.toEnd());
        return new double[] {
            busNumber(from.bus()),
            busNumber(to.bus()),
            from.online() ? 1 : 0,
            -from.outputMw(),
            to.outputMw(),
            from.outputMvar(),
            to.outputMvar(),
            from.voltageSetpoint(),
            to.voltageSetpoint(),
            from.maxMw() > 0 ? to.minMw() : -from.maxMw(),
            from.minMw() > 0 ? to.maxMw() : -from.minMw(),
            from.minMvar(),
            from.maxMvar(),
            to.minMvar(),
            to.maxMvar(),
            line.fixedLossMw(),
            line.lossShare()
        };
    }

    /** A cost that cannot be used is written as NaN, so that no reader takes it for free. */
    private static double[] cost(Cost cost) {
        if (cost instanceof Cost.Piecewise curve) {
            DoubleStream points =
                    curve.points().stream().flatMapToDouble(point -> DoubleStream.of(point.mw(), point.cost()));
            return DoubleStream.concat(DoubleStream.of(1, 0, 0, curve.points().size()), points)
                    .toArray();
        }
        return cost instanceof Cost.Polynomial terms
                ? new double[] {2, 0, 0, 3, terms.quadratic(), terms.linear(), terms.constant()}
                : new double[] {2, 0, 0, 1, Double.NaN};
    }

    private int busNumber(int index) {
        return grid.bus(index).number();
    }

    private static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value).replace("Infinity", "Inf");
        }
        BigDecimal digits = BigDecimal.valueOf(value).stripTrailingZeros();
        return Math.abs(digits.scale()) > 20 ? digits.toString() : digits.toPlainString();
    }

    private static String functionName(String title) {
        String name = title.replaceFirst("\\.m$", "").replaceAll("[^A-Za-z0-9]+", "_");
        // MATLAB's keywords are all letters, so a name with a digit or an underscore is never one.
        name = name.matches("[A-Za-z]+[0-9_].*") ? name : "case_" + name;
        return name.substring(0, Math.min(name.length(), LONGEST_NAME));
    }

    private static String oneLine(String text) {
        return LINE_BREAKS.matcher(text).replaceAll(" ");
    }
}
