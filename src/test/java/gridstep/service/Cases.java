package gridstep.service;

import gridstep.format.CaseWriter;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Cases and requests for the tests of the service. */
public final class Cases {
    /** A triangle, with a second line from bus 1 to bus 3 that is open. All 100 MW go from bus 1 to bus 3. */
    public static final byte[] SMALL = bytes(CaseWriter.write(
            "small",
            new GridBuilder()
                    .bus(0)
                    .bus(0)
                    .bus(100)
                    .line(1, 2, 0.1, 200)
                    .line(2, 3, 0.1, 200)
                    .line(1, 3, 0.1, 200)
                    .line(1, 3, 0.1, 200)
                    .open()
                    .generator(1, 100, 300, 10)
                    .build()));

    /** A congested lattice, on which no method proves the best of many changes in minutes. */
    static final byte[] HARD = bytes(CaseWriter.write("hard", lattice(12)));

    private Cases() {}

    static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    static byte[] withComment(String comment) {
        return bytes(new String(SMALL, StandardCharsets.UTF_8) + "\n% " + comment + "\n");
    }

    static Map<String, Object> flow(String caseId) {
        return Map.of("task", "flow", "case", caseId);
    }

    /** On the case's newest series. */
    static Map<String, Object> study(String caseId) {
        return Map.of("case", caseId, "series", caseId, "steps", 1);
    }

    /** On {@link #SMALL}: changes over to the other line. */
    static Map<String, Object> safePlan(String caseId) {
        return Map.of("task", "ott", "case", caseId, "targetOpen", List.of(3));
    }

    /** The same with ratings of 20 MW, which every topology breaks. */
    static Map<String, Object> unsafePlan(String caseId) {
        return Map.of("task", "ott", "case", caseId, "targetOpen", List.of(3), "ratingScale", 0.1);
    }

    /** On {@link #HARD}: runs until its time is up. */
    static Map<String, Object> lasting(String caseId, int seconds) {
        return Map.of("task", "top", "case", caseId, "maxChanges", 30, "timeLimitSeconds", seconds);
    }

    /** Every bus can serve its own load at a price, so there is always an answer. */
    private static Grid lattice(int side) {
        Random random = new Random(1);
        GridBuilder grid = new GridBuilder();
        for (int bus = 1; bus <= side * side; bus++) {
            grid.bus(50).generator(bus, 50, 200, 10 + 90 * random.nextDouble());
        }
        for (int bus = 1; bus <= side * side; bus++) {
            for (int neighbour : new int[] {bus % side == 0 ? 0 : bus + 1, bus + side}) {
                if (neighbour > 0 && neighbour <= side * side) {
                    grid.line(bus, neighbour, 0.02 + 0.2 * random.nextDouble(), 10 + 50 * random.nextDouble());
                }
            }
        }
        return grid.build();
    }
}
