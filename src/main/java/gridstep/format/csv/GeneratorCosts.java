package gridstep.format.csv;

import gridstep.grid.Cost;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Identifiers;
import gridstep.grid.InputException;
import gridstep.grid.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads costs for a case that has none: a CSV file of {@code generator,linear}, and optionally quadratic and constant. */
public final class GeneratorCosts {
    private static final List<String> COLUMNS = List.of("generator", "quadratic", "linear", "constant");

    private GeneratorCosts() {}

    public static boolean recognises(String text) {
        return table(text).isPresent();
    }

    public static InputException noHeader() {
        return new InputException("it holds no costs: there is no header with generator and linear.");
    }

    /** @throws InputException naming the line and the cause */
    public static Grid applied(String text, Grid grid) {
        CsvTable table = table(text).orElseThrow(GeneratorCosts::noHeader);
        List<Integer> columns = COLUMNS.stream().map(table.header()::indexOf).toList();
        Identifiers identifiers = new Identifiers(grid);
        List<Generator> generators = new ArrayList<>(grid.generators());
        Set<Integer> priced = new HashSet<>();
        table.forEachRow(line -> {
            int row = row(line, line.text(columns.get(0)), grid, identifiers);
            Cost.Polynomial cost = new Cost.Polynomial(
                    term(line, columns.get(1)), line.number(columns.get(2)), term(line, columns.get(3)));
            if (cost.quadratic() < 0) {
                throw line.refusal("the cost is not convex, as its quadratic term is negative");
            }
            if (!priced.add(row)) {
                throw line.refusal(grid.generatorName(row - 1) + " already has a cost");
            }
            requireNoOtherNumber(table, line);
            generators.set(row - 1, generators.get(row - 1).withCost(cost));
        });
        if (priced.isEmpty()) {
            throw table.headerRefusal("no rows follow the header");
        }
        return grid.withGenerators(generators);
    }

    private static Optional<CsvTable> table(String text) {
        return CsvTable.find(text, COLUMNS::contains)
                .filter(table -> table.header().containsAll(List.of("generator", "linear")));
    }

    private static int row(CsvTable.Line line, String given, Grid grid, Identifiers identifiers) {
        return identifiers
                .find(Identifiers.Kind.GENERATOR, given)
                .or(() -> Optional.of(given)
                        .filter(text -> text.matches("[1-9]\\d{0,8}"))
                        .map(Integer::valueOf))
                .filter(row -> row <= grid.generatorRows())
                .orElseThrow(() -> line.refusal("the case has no generator \"" + given + "\""));
    }

    private static double term(CsvTable.Line line, int column) {
        return line.text(column).isEmpty() ? 0 : line.number(column);
    }

    /** A number in another column is more likely a term under a misspelt name than a remark. */
    private static void requireNoOtherNumber(CsvTable table, CsvTable.Line line) {
        for (int column = 0; column < table.header().size(); column++) {
            String name = table.header().get(column);
            if (!name.isEmpty() && !COLUMNS.contains(name) && Decimals.isNumber(line.text(column))) {
                throw table.headerRefusal("the column \"" + name + "\" is not one of " + Words.list(COLUMNS));
            }
        }
    }
}
