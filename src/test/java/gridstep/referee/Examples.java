package gridstep.referee;

import com.fasterxml.jackson.databind.JsonNode;
import gridstep.referee.Grid.Branch;
import gridstep.referee.Grid.Bus;
import gridstep.referee.Grid.Generator;
import gridstep.referee.Grid.Impedance;
import gridstep.referee.Grid.Range;
import java.util.List;
import java.util.Optional;

/** Grids whose flows are known in closed form. */
final class Examples {
    static final Range WIDE = new Range(-500, 500);

    private Examples() {}

    /**
     * A reference bus at 10 per MWh, and parallel lines to a load of 100 MW. Beside the load stand two plants, at 20 and
     * at 30 per MWh. Only the first has reactive power, and it holds the voltage as far as that lasts.
     */
    static Grid corridor(Range reactive, Branch... lines) {
        return new Grid(
                230,
                List.of(bus(Grid.REFERENCE_BUS, 0), bus(Grid.GENERATOR_BUS, 100)),
                List.of(plant(0, 100, 10, WIDE), plant(1, 0, 20, reactive), plant(1, 0, 30, new Range(0, 0))),
                List.of(lines));
    }

    static Bus bus(int type, double loadMw) {
        return new Bus(type, loadMw, 0, 0, 0, 0, new Range(0.95, 1.05));
    }

    static Generator plant(int bus, double mw, double price, Range reactive) {
        return new Generator(bus, true, mw, 0, 1, new Range(0, 120), reactive, price, 0);
    }

    /** A lossless line of the corridor. */
    static Branch line(boolean closed, double x, double rateA) {
        return line(0, 1, closed, x, rateA);
    }

    static Branch line(int from, int to, boolean closed, double x, double rateA) {
        return new Branch(from, to, closed, new Impedance(0, x, 0, 0, 0), rateA, 0, 360);
    }

    static Trial trial(Grid grid, String request) {
        return new Trial(grid, Optional.empty(), json(request));
    }

    /** @param fields with single quotes, and without the braces round them */
    static JsonNode json(String fields) {
        return Trial.parse("{" + fields.replace('\'', '"') + "}");
    }
}
