package gridstep.task;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gridstep.format.InputFiles;
import gridstep.format.exchange.Imports;
import gridstep.grid.Coordinates;
import gridstep.grid.Grid;
import gridstep.task.result.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdentifiersTest {
    private static final CaseData CASE = CaseData.read("busbar6", InputFiles.read(Imports.BUSBAR6));

    @Test
    void anIdentifierStandsForAnyRowOrBusNumber() {
        Request named = Request.parse("""
                {"task": "check", "initialOpen": ["NE-SE", 2], "targetOpen": ["Hub coupler"], "mustOpen": ["HUB.HUB-NE.Q0"],
                 "outages": ["SW-SE"], "isolateBuses": ["N.A"], "splittable": ["SE.A"], "agents": {"bus": ["NW-N"], "open": [1]},
                 "targetSplits": [{"bus": "SW.A", "branches": ["SW-HUB"], "generators": ["G-SW"]}],
                 "weights": {"switchingCost": {"NW-SW": 3, "2": 4}}, "batches": [{"close": ["NE-SE"], "agent": "NW-N"}]}""");
        Request numbered = Request.parse("""
                {"task": "check", "initialOpen": [2, 4], "targetOpen": [10], "mustOpen": [1],
                 "outages": [9], "isolateBuses": [3], "splittable": [6], "agents": {"bus": [6], "open": [1]},
                 "targetSplits": [{"bus": 7, "branches": [8], "generators": [2]}],
                 "weights": {"switchingCost": {"7": 3, "2": 4}}, "batches": [{"close": [4], "agent": "NW-N"}]}""");

        assertThat(CASE.resolved(named)).isEqualTo(numbered);
        assertThat(CASE.resolved(Request.parse(named.toJson()))).isEqualTo(numbered);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ["NE-SW"]  | initialOpen: the case has no branch with the identifier "NE-SW".
            ["4"]      | initialOpen: the case has no branch with the identifier "4". Write a number without quotes.
            """)
    void anUnknownIdentifierIsRefusedByName(String open, String message) {
        Result result = Engine.run(Request.of(Task.FLOW).withJson(Field.INITIAL_OPEN, open), CASE);

        assertThat(result.status()).isEqualTo(Status.ERROR);
        assertThat(result.message()).contains(message);
    }

    @Test
    void aNameThatTwoShareStandsForNeither() throws IOException {
        CaseData data = Imports.read(
                Files.readString(Imports.BUSBAR6).replace("<line id=\"HUB", "<line name=\"Hub line\" id=\"HUB"));

        assertThatThrownBy(() -> data.resolved(Request.of(Task.FLOW).withJson(Field.INITIAL_OPEN, "[\"Hub line\"]")))
                .hasMessageContaining("more than one branch has the name");
    }

    @Test
    void seriesAndCoordinatesTakeIdentifiers() {
        Request first = Request.of(Task.FLOW).with(Field.STEP, 1);
        Grid grid = CASE.withSeries("series", bytes("PD: North 220 kV;qd:6;pmax:G-SW;pd:source\n55,5;7;80;meter"))
                .gridFor(first);
        Coordinates drawn = InputFiles.coordinates("places", bytes("bus,x,y\nHUB.B,1,2\n3,4,5"), CASE.grid());

        assertThat(List.of(
                        grid.bus(2).loadMw(),
                        grid.bus(5).loadMvar(),
                        grid.generator(1).maxMw()))
                .containsExactly(55.5, 7.0, 80.0);
        assertThat(drawn.positions()).containsOnlyKeys(2, 3);
        assertThatThrownBy(() -> CASE.withSeries("series", bytes("pd:N.B\n1")))
                .hasMessageContaining("column pd:N.B: the case has no bus");
        assertThatThrownBy(() -> CASE.withSeries("series", bytes("pd:N.A,pd:3\n1,2")))
                .hasMessageContaining("same equipment");
    }

    @Test
    void costsComeFromTheFileBesideTheCase() {
        Request top = Request.of(Task.TOP).with(Field.CASE, Imports.BUSBAR6.toString());

        Result priced = Engine.run(top, Path.of(""), Monitor.NONE);

        List<Double> mw = priced.target().orElseThrow().dispatchMw();
        assertThat(priced.optimum().orElseThrow().cost()).isCloseTo(20 * mw.get(0) + 45 * mw.get(1), within(1e-6));
        assertThat(Engine.run(top.with(Field.OBJECTIVE, "cost"), CASE).message().orElseThrow())
                .contains("G-NW", "CSV file of costs");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            generator,linear/G-N,20                  | line 2: the case has no generator "G-N"
            generator,linear/G-NW,20/1,30            | line 3: generator 1 (G-NW, bus 5) already has a cost
            generator,linear,quadratic/G-NW,20,-1    | line 2: the cost is not convex
            generator,linear,quadratik/G-NW,20,1     | line 1: the column "quadratik"
            unit,price/G-NW,20                       | it holds no costs
            """)
    void badCostsAreRefusedByLine(String lines, String cause) {
        byte[] content = InputFiles.read(Imports.BUSBAR6);

        assertThatThrownBy(() -> CaseData.read(
                        "case", InputFiles.withCosts("case", content, "costs.csv", bytes(lines.replace('/', '\n')))))
                .hasMessageContaining("costs.csv: " + cause);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }
}
