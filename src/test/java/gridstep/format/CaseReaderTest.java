package gridstep.format;

import static gridstep.format.Samples.MATLAB;
import static gridstep.format.Samples.grid;
import static gridstep.format.Samples.loads;
import static gridstep.format.Samples.read;
import static gridstep.format.Samples.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Cost;
import gridstep.grid.DcLine;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CaseReaderTest {

    @Test
    void mapsEachColumn() {
        Grid grid = grid(MATLAB);

        assertThat(grid.baseMva()).isEqualTo(100);
        assertThat(grid.bus(2)).isEqualTo(new Bus(35, Bus.Type.LOAD, 60, 20, 0, 5, 2, 1, 0, 110, 0.9, 1.1, ""));
        assertThat(grid.branch(1)).isEqualTo(new Branch(1, 2, 0.02, 0.2, 0, 90, 0, 0, 0.98, 2, true, -30, 30));
        assertThat(grid.generator(1))
                .isEqualTo(new Generator(1, 30, 0, 5, 80, -50, 50, 1.01, true, 0, new Cost.Polynomial(0, 30, 0)));
    }

    static Stream<String> spellings() {
        String script = MATLAB.replace("function mpc = three\n", "");
        return Stream.of(
                script,
                script.replace("mpc.", "grid7."),
                script.replace("mpc.", ""),
                "clear; clc\nfunction y = helper(x)\ny = x;\nend\n" + script,
                "% def f():\n" + MATLAB.replace("mpc = three", "[mpc] = 3-bus(scale)")
                        + "end\nfunction helper\nmpc.bus = 1;\nend",
                MATLAB.replace(";\n", "\n"),
                MATLAB.replace(";\n", "; % it's 50% ] done\n"),
                MATLAB.replace(" 110 1 ", ", 110, ... kV\n 1,\u00a0"),
                MATLAB.replace("mpc.gen = [", "mpc.gen = ...\n% bus Pg\n[\n%{\n1 2 3\n %{\n %}\n]\n%}\n# Octave"),
                MATLAB.replace("'2'", "2") + "mpc.note = 'a; b % c ''d'' ...'; mpc.end.map = {1, \"x\"; 2, 'y'};",
                MATLAB.replace("200 0;", "200 0" + " 0".repeat(11) + ";"),
                MATLAB.replace(" 0.9;", " 0.9 7 8 9 10 11;").replace("30 0 0]", "30 0]"),
                MATLAB + "mpc.extra = cellfun(@num2str, {1}); if rand, mpc.more = 1; end; plot(mpc.bus(:, 3));");
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void readsTheSameCaseInAnySpelling(String text) {
        assertThat(read(text)).isEqualTo(read(MATLAB));
    }

    @Test
    void appliesTheStatementsAfterTheMatrices() {
        assertThat(loads(MATLAB + """
                [PQ, PV, REF, NONE, BUS_I, BUS_TYPE, PD, QD] = idx_bus;
                mpc.bus(:, [PD QD]) = mpc.bus(:, [PD, QD]) / 1e3;
                mpc.bus(mpc.bus(:, BUS_TYPE) == PQ, PD) = 7;
                """)).containsExactly(0.0, 0.04, 7.0);
    }

    @Test
    void takesVersionOnesLaterBranchColumnsForResults() {
        Grid grid = grid(MATLAB.replace("mpc = three", "[baseMVA, bus, gen, branch, areas, gencost] = old")
                .replace("mpc.", "")
                .replace("-30 30;", "41 5 -40 -4;"));

        assertThat(grid.branch(0).minAngleDeg()).isEqualTo(-360);
        assertThat(grid.generator(0).cost()).isEqualTo(new Cost.Polynomial(0.01, 20, 5));
    }

    @Test
    void takesNamesFromTheFirstColumnOfATable() {
        assertThat(grid(MATLAB + "mpc.bus_name = {'a' 1; 'b' 2; 'c' 3};").buses())
                .extracting(Bus::name)
                .containsExactly("a", "b", "c");
    }

    @Test
    void keepsBusNamesInStepWithDeletions() {
        Grid grid = grid(MATLAB + """
                mpc.bus_name = {'North'; 'St John''s; 5%'; 'South '};
                mpc.bus(2, :) = []; mpc.bus_name(2) = []; mpc.gen(2, :) = []; mpc.branch(1:2, :) = [];
                mpc.bus_name{1} = ['Bus ' num2str(10)];
                """);

        assertThat(grid.buses()).extracting(Bus::name).containsExactly("Bus 10", "South");
        assertThat(grid.branches()).extracting(Branch::to).containsExactly(1);
    }

    @ParameterizedTest
    @CsvSource({"4 50 90, 4", "0 50 90, 5", "0 0 90, 3", "0 0 0, 0"})
    void takesTheFirstRampRateThatIsGiven(String columns, double mwPerMinute) {
        assertThat(grid(MATLAB + "mpc.gen(1, 17:19) = [" + columns + "];")
                        .generator(0)
                        .rampMwPerMinute())
                .isEqualTo(mwPerMinute);
    }

    @Test
    void readsADcLineAsTwoGeneratorsWithItsLosses() {
        Grid grid = grid(MATLAB + """
                mpc.dcline = [10 35 1 16 0 2 3 1 1 0 50 0 0 0 0 1 0.125
                              10 20 0 16 0 2 3 1 1 0 50 0 0 0 0 0 0];
                """);

        assertThat(grid.dcLines()).hasSize(2).startsWith(new DcLine(2, 4, 1, 0.125));
        assertThat(grid.generator(2))
                .isEqualTo(new Generator(
                        0, -16, 2, -50, 0, 0, 0, 1, true, 0, Cost.Polynomial.FREE, Generator.Kind.CONVERTER));
        assertThat(grid.generator(4))
                .isEqualTo(new Generator(
                        2, 13, 3, -1, 42.75, 0, 0, 1, true, 0, Cost.Polynomial.FREE, Generator.Kind.CONVERTER));
        assertThat(grid.generator(3).online() || grid.generator(5).online()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            mpc.bus(3, 2) = 0; => The type of bus 35 is not 1, 2, 3 or 4, and counts as 2.
            mpc.gen(1, 4) = NaN; => In gen, Qmax is NaN in places
            mpc.bus_name = {'a'; 'b'}; => bus_name does not hold one text for each bus
            mpc.if.map = [1 2]; mpc.storage = []; => interface limits (the field "if"), which Gridstep leaves out
            mpc.bus_name = names(3); => The bus names are left out: line 21: "names"
            """)
    void noticesWhatItAssumes(String statement, String notice) {
        assertThat(read(MATLAB + statement).notices())
                .singleElement()
                .asString()
                .contains(notice);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            mpc.gencost(2, 1:8) = [2 0 0 4 1 0 30 0]; => cubic
            mpc.gencost(2, :) = [2 0 0 3 -1 30 0]; => not convex
            mpc.gencost(2, 1:10) = [1 0 0 3 0 0 10 500 20 600]; => falls from 50 to 10 at 10 MW
            mpc.gencost(2, 1:8) = [1 0 0 2 10 0 5 500]; => not in order
            mpc.gencost(2, 4) = 9; => calls for 9 values, but 3 follow
            mpc.gencost(2, 1) = 3; => its model is 3
            mpc.gencost(2, :) = []; => 1 row for 2 generators
            mpc = rmfield(mpc, 'gencost'); => no gencost
            mpc.gencost = prices(); => line 21: "prices"
            """)
    void namesACostThatCannotBeOptimised(String statement, String cause) {
        assertThat(grid(MATLAB + statement).generator(1).cost())
                .isInstanceOfSatisfying(
                        Cost.Unusable.class, cost -> assertThat(cost.reason()).contains("enerator 2", cause));
    }

    @Test
    void acceptsPaddedCostsAndCurvesThatBendByRounding() {
        Grid grid =
                grid(MATLAB + "mpc.gencost = [2 0 0 4 0 1 2 3 0 0; 1 0 0 3 0 0 30 1000.001 60 2000; zeros(2, 10)];");

        assertThat(grid.generator(0).cost()).isEqualTo(new Cost.Polynomial(1, 2, 3));
        assertThat(grid.generator(1).cost().at(60)).isEqualTo(2000);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            mpc.branch(2, 2) = 99; => line 15: branch row 2: it names bus 99, which the case does not have.
            mpc.bus(3, 1) = 20; => line 7: bus row 3: bus 20 is already in row 2.
            mpc.bus(2, 3) = NaN; => line 6: bus row 2: Pd (column 3) is NaN
            mpc.bus(2, 1) = 1.5; => must be a whole number
            mpc.gen(:, 5:end) = []; => gen row 1: it has 4 columns, and needs 8
            mpc.baseMVA = 0; => "baseMVA" must be one positive number
            mpc.branch = 'none'; => "branch" is not a matrix of numbers
            mpc = rmfield(mpc, 'gen'); => no field "gen"
            k = rand; mpc.bus(:, 3) = k; => line 21: "rand" is not a variable, nor a function that Gridstep evaluates. The field "bus" depends on it.
            mpc = scale_load(2, mpc); => line 21: "scale_load"
            mpc = loadcase('case9'); mpc.baseMVA = 1; => line 21: loadcase would read another file
            mpc.(pick) = 1; => line 21: "pick"
            my_changes => line 21: "my_changes" could change the case
            global mpc; tweak(1); => line 21: "tweak" could change the case
            load data.mat => line 21: "load" could change the case
            x = eval('mpc.baseMVA = 1'); => line 21: "eval" could change the case
            error('unfinished') => line 21: the file stops with an error of its own: unfinished
            mpc.x = [1 2 => the bracket that opens on line 21 is never closed
            mpc.x = 'abc => line 21: a closing quote is expected
            if true => the "end" of the "if" on line 21
            end; mpc.baseMVA = 1; => line 21: this statement stands after the end
            """)
    void refusesWithThePlaceAndTheCause(String statement, String message) {
        assertThat(refusal(MATLAB + statement)).startsWith("case.m: ").contains(message);
    }

    @Test
    void refusesARowThatLacksAValue() {
        assertThat(refusal(MATLAB.replace("20 2 40 10", "20 2 40")))
                .isEqualTo("case.m: line 6: this row has 12 values where others have 13, in the field \"bus\".");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            `` => the file is empty
            Dear colleague, here it is. => it is not a case
            x = 1; => it is not a case
            time,scale => but a table
            <!DOCTYPE html><html> => a web page
            version https://git-lfs => Git LFS pointer
            a.bus = 1; b.bus = 2; => several cases, a and b
            """)
    void saysWhatAFileIsInsteadOfACase(String text, String message) {
        assertThat(refusal(text)).contains(message);
    }

    @Test
    void powerModelsSwitchesFollowTheBranches() {
        Grid grid = grid(MATLAB + "mpc.switch = [10 20 0 0 1 500 1; 20 35 0 0 0 0 1; 10 35 0 0 1 0 0];");

        assertThat(grid.branches().subList(3, 6)).allMatch(Branch::isSwitch);
        assertThat(grid.branch(3).rateA()).isEqualTo(500);
        assertThat(grid.topology().openRows()).containsExactly(5, 6);
        assertThat(grid.switchgear().fixedBranches()).containsExactly(5);
        assertThat(read(MATLAB + "mpc.switch = [10 21 0 0 1];").notices())
                .singleElement()
                .asString()
                .contains("left out", "bus 21");
    }
}
