package gridstep.task;

import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import java.nio.file.Path;

/** Requests and a grid for the tests of tasks. */
public final class Requests {
    private Requests() {}

    /**
     * Parallel lines of equal reactance carry 120 MW, so each of n closed ones carries 120 / n.
     *
     * <pre>
     *          ┌── 1: 100 MW ──────────┐
     *  G ─ (1) ┼── 2: 100 MW ──────────┼ (2) ── 5 ── (3)
     *          ├── 3:  45 MW, open ────┤ 120 MW
     *          └── 4: 100 MW, open ────┘
     * </pre>
     */
    static Grid corridor() {
        return new GridBuilder()
                .bus(0)
                .bus(120)
                .bus(0)
                .line(1, 2, 0.1, 100)
                .line(1, 2, 0.1, 100)
                .line(1, 2, 0.1, 45)
                .open()
                .line(1, 2, 0.1, 100)
                .open()
                .line(2, 3, 0.1, 100)
                .generator(1, 120, 500, 10)
                .build();
    }

    /** JSON may be written with single quotes. */
    public static Request request(String json) {
        return Request.parse(json.replace('\'', '"'));
    }

    static Result run(Grid grid, String json) {
        return Engine.run(request(json), BuiltCases.of(grid));
    }

    static CaseData own(String name) {
        return CaseData.read(Request.of(Task.FLOW).with(Field.CASE, name), Path.of("cases"));
    }
}
