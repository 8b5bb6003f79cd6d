package gridstep.format;

import gridstep.grid.Cost;
import gridstep.grid.DcLine;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntBiFunction;

/** Reads {@code dcline} as MATPOWER's {@code toggle_dcline} does: each row becomes two generators and their coupling. */
final class DcLineReader {
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;
    private static final int FULL_WIDTH = 17;

    private final Grid grid;
    private final CaseRow row;
    private final ToIntBiFunction<CaseRow, Integer> busIndex;
    private final boolean online;
    private final double sentMw;
    private final DcLine line;

    private DcLineReader(Grid grid, CaseRow row, int links, ToIntBiFunction<CaseRow, Integer> busIndex) {
        this.grid = grid;
        this.row = row;
        this.busIndex = busIndex;
        online = row.finite(3, "the status") > 0;
        int from = grid.generators().size() + row.number() - 1;
        sentMw = online ? row.finite(4, "Pf") : 0;
        if (online && row.width() >= FULL_WIDTH) {
            line = new DcLine(from, from + links, row.finite(16, "loss0"), row.finite(17, "loss1"));
        } else {
            line = new DcLine(from, from + links, online ? sentMw - row.finite(5, "Pt") : 0, 0);
        }
    }

    /** @param costs of each row's PF */
    static Grid addTo(Grid grid, List<CaseRow> rows, List<Cost> costs, ToIntBiFunction<CaseRow, Integer> busIndex) {
        List<DcLineReader> links = rows.stream()
                .map(row -> new DcLineReader(grid, row, rows.size(), busIndex))
                .toList();
        List<Generator> generators = new ArrayList<>(grid.generators());
        links.forEach(link -> generators.add(link.fromEnd(costs.get(link.row.number() - 1))));
        links.forEach(link -> generators.add(link.toEnd()));
        return new Grid(
                grid.baseMva(),
                grid.buses(),
                grid.branches(),
                generators,
                links.stream().map(link -> link.line).toList());
    }

    private Generator fromEnd(Cost cost) {
        Limits.Range sent = sentRange();
        return converter(0, 0 - sentMw, new Limits.Range(0 - sent.max(), 0 - sent.min()), cost.mirrored());
    }

    private Generator toEnd() {
        Limits.Range sent = sentRange();
        return converter(
                1,
                line.receivedFor(sentMw),
                new Limits.Range(line.receivedFor(sent.min()), line.receivedFor(sent.max())),
                Cost.Polynomial.FREE);
    }

    /** A negative limit binds where the power then enters, at the to end. A row with no limits stays at its PF. */
    private Limits.Range sentRange() {
        if (!online || row.width() < 11 || line.lossShare() >= 1) {
            return new Limits.Range(sentMw, sentMw);
        }
        double min = row.optional(10, "Pmin", sentMw);
        double max = row.optional(11, "Pmax", sentMw);
        return new Limits.Range(min < 0 ? line.sentFor(min) : min, max < 0 ? line.sentFor(max) : max);
    }

    /** @param end 0 for the from end and 1 for the to end, whose columns follow the from end's */
    private Generator converter(int end, double mw, Limits.Range active, Cost cost) {
        if (!online) {
            // A row out of service only keeps its number, and may name buses that the case lacks.
            return new Generator(0, 0, 0, 0, 0, 0, 0, 1, false, 0, Cost.Polynomial.FREE, Generator.Kind.CONVERTER);
        }
        int bus = busIndex.applyAsInt(row, 1 + end);
        double setpoint = row.optional(8 + end, end == 0 ? "Vf" : "Vt", 0);
        return new Generator(
                bus,
                mw,
                row.finite(6 + end, end == 0 ? "Qf" : "Qt"),
                active.min(),
                active.max(),
                row.optional(12 + 2 * end, "Qmin", -NO_LIMIT),
                row.optional(13 + 2 * end, "Qmax", NO_LIMIT),
                setpoint > 0 && setpoint < NO_LIMIT ? setpoint : presentVoltage(bus),
                true,
                0,
                cost,
                Generator.Kind.CONVERTER);
    }

    /** The setpoint of the bus's last generator, or else its Vm, or else 1. */
    private double presentVoltage(int bus) {
        double voltage = grid.generators().stream()
                .filter(unit -> unit.online() && unit.bus() == bus)
                .mapToDouble(Generator::voltageSetpoint)
                .reduce(grid.bus(bus).voltage(), (earlier, later) -> later);
        return voltage > 0 ? voltage : 1;
    }
}
