package gridstep.format;

import static org.assertj.core.api.Assertions.assertThat;

import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Cost;
import gridstep.grid.DcLine;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.RandomGrids;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CaseWriterTest {
    private static final List<UnaryOperator<String>> SPELLINGS = List.of(
            text -> text.replaceAll("(?<=[\\df])\t", ", "),
            text -> text.replace(";\n", "\n"),
            text -> text.replace(" = [", " = ... next\n ["),
            text -> text.replace("\n];", "\n%{\n1 2 3\n%}\n]; % done"),
            text -> text.replace("\t0\t", "\t(1 - 1)\t"),
            text -> text.replace("mpc", "net"),
            text -> text.replaceFirst("function.*", ""),
            text -> text.replace("\n", "\r\n"));
    private static final List<String> ENCODINGS = List.of("UTF-8", "UTF-16", "UTF-16LE", "UTF-32BE", "windows-1252");

    private static Grid varied(Random random) {
        Grid grid = RandomGrids.meshed(random, random.nextInt(3, 15), 4);
        List<Bus> buses = new ArrayList<>(grid.buses());
        buses.add(new Bus(
                900, Bus.Type.ISOLATED, -1e-30, 1e25, 0, 0, 7, 1, -3, 0, 0, Double.POSITIVE_INFINITY, "Süd'; % ]"));
        List<Generator> generators = new ArrayList<>(grid.generators());
        Cost curve = new Cost.Piecewise(List.of(new Cost.Point(0, 1), new Cost.Point(5, 20), new Cost.Point(9, 90)));
        generators.add(new Generator(1, 2, 3, 0, 9, Double.NEGATIVE_INFINITY, 4, 1, false, random.nextDouble(), curve));
        DcLine link = new DcLine(generators.size(), generators.size() + 1, 1, 0.5);
        double sent = random.nextDouble(50);
        generators.add(new Generator(0, -sent, 1, -60, 8, -5, 6, 1.01, true, 0, curve, Generator.Kind.CONVERTER));
        generators.add(new Generator(
                1, sent / 2 - 1, -2, -5, 29, -7, 8, 0.99, true, 0, Cost.Polynomial.FREE, Generator.Kind.CONVERTER));
        // A file does not tell -0 from 0, which is how RandomGrids spells a missing angle limit.
        List<Branch> branches = grid.branches().stream()
                .filter(branch -> branch.maxAngleDeg() > 0)
                .collect(Collectors.toList());
        branches.add(new Branch(0, 1, 0, -0.1, 0, 0, 5, 7, 0, 0, false, 0, 0));
        return new Grid(random.nextDouble(1, 100), buses, branches, generators, List.of(link));
    }

    @Test
    void aWrittenGridReadsBackTheSameInAnySpelling() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            Grid grid = varied(random);
            String text = CaseWriter.write("trial " + trial, grid);
            for (UnaryOperator<String> spelling : SPELLINGS) {
                text = trial > 0 && random.nextBoolean() ? spelling.apply(text) : text;
            }
            byte[] content = text.getBytes(Charset.forName(ENCODINGS.get(trial % ENCODINGS.size())));

            assertThat(CaseReader.read("case.m", content)).as(text).isEqualTo(new CaseFile(grid, List.of()));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"x\nerror('run')", "x\rerror('run')", "{", "end", "", "9 lives.m", "def f():", "');error('"})
    void aUsersTextStaysText(String text) {
        Grid grid = Samples.grid(Samples.MATLAB);
        List<Bus> buses = new ArrayList<>(grid.buses());
        buses.add(new Bus(99, Bus.Type.ISOLATED, 0, 0, 0, 0, 1, 1, 0, 0, 0.9, 1.1, text));

        String file = CaseWriter.write(text, grid.withBuses(buses));

        assertThat(file.lines().findFirst().orElseThrow()).matches("function mpc = [a-zA-Z]+[_0-9]\\w*");
        assertThat(Samples.grid(file).bus(3).name()).isEqualTo(text.replaceAll("[\r\n]", " "));
    }

    @Test
    void aCostThatCannotBeUsedDoesNotComeBackAsFree() {
        Grid grid = Samples.grid(Samples.MATLAB + "mpc.gencost(1, 5) = -1;");

        Grid again = Samples.grid(CaseWriter.write("case", grid));

        assertThat(again.generator(0).cost()).isInstanceOf(Cost.Unusable.class);
        assertThat(again.generator(1)).isEqualTo(grid.generator(1));
    }
}
