package gridstep.study;

import gridstep.format.CaseWriter;
import gridstep.grid.GridBuilder;
import gridstep.task.CaseData;
import java.nio.charset.StandardCharsets;

/**
 * A study that can be worked out on paper. The lines share the flow equally, so the cheap generator can send 50 MW over line 2
 * alone, 100 MW over both, and 150 MW over line 1 alone.
 *
 * <pre>
 *              line 1, 150 MW, open
 *   10/MWh (1)======================(2) load, and 50/MWh
 *              line 2, 50 MW
 * </pre>
 */
public final class TwoLines {
    public static final byte[] CASE = CaseWriter.write(
                    "twoLines",
                    new GridBuilder()
                            .bus(0)
                            .bus(100)
                            .line(1, 2, 0.1, 150)
                            .open()
                            .line(1, 2, 0.1, 50)
                            .generator(1, 100, 200, 10)
                            .generator(2, 0, 200, 50)
                            .build())
            .getBytes(StandardCharsets.UTF_8);

    /** Line 2 suffices; line 1 must close; line 2 must open; the generators fall short; nothing need change. */
    public static final byte[] SERIES =
            "time,pd:2\n=night,40\nmorning,90\nnoon,140\nstorm,1000\nevening,40\n".getBytes(StandardCharsets.UTF_8);

    private TwoLines() {}

    static CaseData data() {
        return CaseData.read("twoLines.m", CASE).withSeries("twoLines.series.csv", SERIES);
    }

    /** @param fields more JSON fields, each after a comma */
    static Study study(String fields) {
        return Study.of(StudySettings.parse("{\"model\": \"dc\"" + fields + "}"), data());
    }
}
