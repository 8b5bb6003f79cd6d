package gridstep.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import gridstep.format.InputFiles;
import gridstep.grid.Branch;
import gridstep.grid.Coordinates;
import gridstep.grid.Grid;
import gridstep.task.health.CaseHealth;
import gridstep.task.result.Health;
import java.awt.geom.Line2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The cases that ship with Gridstep do what their README says. */
class OwnCasesTest {
    private static final Path CASES = Path.of("cases");

    private static JsonNode run(String name, String fields) throws IOException {
        Request request = Request.parse("{\"case\": \"" + name + ".m\", " + fields + "}");
        return new ObjectMapper()
                .readTree(Engine.run(request, CASES, Monitor.NONE).toJson());
    }

    @ParameterizedTest
    @ValueSource(strings = {"teaching6", "meshed40", "feeder30"})
    void startsHealthyAndDrawsWithoutCrossings(String name) {
        CaseData data = CaseData.read(name, InputFiles.read(CASES.resolve(name + ".m")));
        Coordinates coordinates =
                InputFiles.coordinates(name, InputFiles.read(CASES.resolve(name + ".coordinates.csv")));

        assertThat(CaseHealth.of(data).findings()).isNotEmpty().noneMatch(Health.Finding::warning);
        Grid grid = data.grid();
        for (Branch one : grid.branches()) {
            assertThat(grid.branches())
                    .filteredOn(other -> IntStream.of(one.from(), one.to(), other.from(), other.to())
                                    .distinct()
                                    .count()
                            == 4)
                    .noneMatch(other -> line(grid, coordinates, one).intersectsLine(line(grid, coordinates, other)));
        }
    }

    @ParameterizedTest
    @CsvSource({"teaching6, 0.085", "meshed40, 0.054", "feeder30, 0.208"})
    void switchingPays(String name, double saving) throws IOException {
        JsonNode result = run(name, "\"task\": \"top\"");

        assertThat(1 - result.at("/cost").asDouble() / result.at("/initialCost").asDouble())
                .isCloseTo(saving, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({"meshed40, 48", "feeder30, 24"})
    void hasASeriesThatFitsIt(String name, int steps) throws IOException {
        JsonNode result = run(name, "\"task\": \"flow\", \"series\": \"" + name + ".series.csv\", \"step\": " + steps);

        assertThat(result.at("/status").asText()).isEqualTo("feasible");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            "targetOpen": [1, 9] => 86 => 152
            "redispatch": false => 118 => 117
            """)
    void theTeachingPlanAvoidsTheViolationOfCloseThenOpen(String field, double peak, double obviousPeak)
            throws IOException {
        JsonNode result = run("teaching6", "\"task\": \"ott\", " + field);

        assertThat(result.at("/metrics/violation").asDouble(-1)).isZero();
        assertThat(result.at("/metrics/peakLoadingPercent").asDouble()).isCloseTo(peak, within(0.5));
        assertThat(result.at("/baselines/closeThenOpen/violation").asDouble()).isPositive();
        assertThat(result.at("/baselines/closeThenOpen/peakLoadingPercent").asDouble())
                .isCloseTo(obviousPeak, within(0.5));
    }

    private static Line2D line(Grid grid, Coordinates coordinates, Branch branch) {
        Coordinates.Position from =
                coordinates.positions().get(grid.bus(branch.from()).number());
        Coordinates.Position to =
                coordinates.positions().get(grid.bus(branch.to()).number());
        return new Line2D.Double(from.x(), from.y(), to.x(), to.y());
    }
}
