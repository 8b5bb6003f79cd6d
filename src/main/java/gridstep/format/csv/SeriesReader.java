package gridstep.format.csv;

import gridstep.grid.InputException;
import gridstep.grid.Series;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a series: a CSV file with one row for each scenario. */
public final class SeriesReader {
    private static final Pattern NUMBERED = Pattern.compile("(pd|qd|pmax):(\\d{1,9})");
    private static final Pattern IDENTIFIED = Pattern.compile("(pd|qd|pmax):.+");
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(total|sum)s?:?");
    /** Names under which people count their rows, with any unit or qualifier: "hour", "Period", "time_step", "t (h)". */
    private static final Pattern LABEL = Pattern.compile(
            "(time|hour|hr|minute|min|second|day|weekday|week|month|quarter|season|year|date|period|interval|step|slot|snapshot"
                    + "|scenario|case|sample|row|index|idx|id|no|nr|number|num|unnamed:|stamp|label|name|of|ending|beginning|start|end|utc|[_.#-])++"
                    + "s?\\d*(\\(.*\\)|\\[.*\\])?|(t|h|k|n|i|he)(\\(.*\\)|\\[.*\\])?");

    private static final String COLUMNS = "time, scale, pd:BUS, qd:BUS and pmax:ROW";
    private static final int MAX_VALUES = 4_000_000;

    private final CsvTable table;
    private final Map<String, Map<Integer, Integer>> columnsByKind = new HashMap<>();
    private final List<Series.Step> steps = new ArrayList<>();
    private final List<Integer> otherColumns = new ArrayList<>();
    private final List<Integer> labelColumns = new ArrayList<>();
    private final Map<Integer, List<Double>> identifiedColumns = new TreeMap<>();
    private final int time;
    private final int scale;

    private SeriesReader(CsvTable table) {
        this.table = table;
        time = table.header().indexOf("time");
        scale = table.header().indexOf("scale");
    }

    /** @throws InputException naming the line and the cause */
    public static Series parse(String text) {
        CsvTable table = table(text)
                .orElseThrow(() -> new InputException("it is not a series: no header names any of " + COLUMNS + "."));
        return new SeriesReader(table).series();
    }

    public static boolean recognises(String text) {
        return table(text).isPresent();
    }

    private static Optional<CsvTable> table(String text) {
        return CsvTable.find(
                text,
                name -> List.of("time", "scale").contains(name)
                        || IDENTIFIED.matcher(name).matches());
    }

    private Series series() {
        for (int column = 0; column < table.header().size(); column++) {
            register(column, table.header().get(column));
        }
        table.forEachRow(this::add);
        if (steps.isEmpty()) {
            throw table.headerRefusal("no rows follow the header");
        }
        return new Series(
                steps,
                identifiedColumns.entrySet().stream()
                        .map(own -> identified(own.getKey(), own.getValue()))
                        .toList());
    }

    private Series.Column identified(int column, List<Double> values) {
        String name = table.header().get(column);
        String title = table.title(column);
        return new Series.Column(
                name.substring(0, name.indexOf(':')),
                title.substring(title.indexOf(':') + 1).strip(),
                List.copyOf(values));
    }

    private void register(int column, String name) {
        Matcher numbered = NUMBERED.matcher(name);
        if (numbered.matches()) {
            Map<Integer, Integer> columns = columnsByKind.computeIfAbsent(numbered.group(1), kind -> new HashMap<>());
            if (columns.put(Integer.valueOf(numbered.group(2)), column) != null) {
                throw table.headerRefusal("the column \"" + name + "\" is there twice");
            }
        } else if (column != time && LABEL.matcher(name).matches()) {
            labelColumns.add(column);
        } else if (column != time && column != scale && !(column == 0 && name.isEmpty())) {
            // A first column without a name is a row index, as data frames write it.
            otherColumns.add(column);
        }
    }

    private void add(CsvTable.Line line) {
        if ((steps.size() + 1L) * (table.header().size() + 4) > MAX_VALUES) {
            throw line.refusal(
                    "the series has more than " + MAX_VALUES / 1_000_000 + " million values, which is the limit");
        }
        if (steps.isEmpty()) {
            findIdentifiedColumns(line);
        }
        otherColumns.forEach(column -> requireRemark(line, column));
        identifiedColumns.forEach((column, values) -> values.add(line.number(column)));
        String label = label(line);
        if (TOTAL.matcher(label).matches()) {
            throw line.refusal("a row of totals is no scenario. Remove it");
        }
        steps.add(new Series.Step(
                label,
                scale < 0 ? 1 : line.number(scale),
                values(line, "pd"),
                values(line, "qd"),
                values(line, "pmax")));
    }

    /** A column such as "pd:source" that begins with no number holds remarks. */
    private void findIdentifiedColumns(CsvTable.Line first) {
        otherColumns.stream()
                .filter(column -> IDENTIFIED.matcher(table.header().get(column)).matches()
                        && Decimals.isNumber(first.text(column)))
                .forEach(column -> identifiedColumns.put(column, new ArrayList<>()));
        otherColumns.removeAll(identifiedColumns.keySet());
    }

    /** The time, or else what the columns that count the rows say: "day 2, hour 7". */
    private String label(CsvTable.Line line) {
        return time >= 0
                ? line.text(time)
                : labelColumns.stream()
                        .filter(column -> !line.text(column).isEmpty())
                        .map(column -> (Decimals.isNumber(line.text(column))
                                        ? table.header().get(column) + " "
                                        : "")
                                + line.text(column))
                        .collect(Collectors.joining(", "));
    }

    /** Remarks may stand in any other column. A number there is more likely data under a misspelt name. */
    private void requireRemark(CsvTable.Line line, int column) {
        if (Decimals.isNumber(line.text(column))) {
            String name = table.header().get(column);
            throw name.isEmpty()
                    ? line.refusal("column " + (column + 1) + " has a value, but no name in the header")
                    : table.headerRefusal("the column \"" + name + "\" is not one of " + COLUMNS);
        }
    }

    private Map<Integer, Double> values(CsvTable.Line line, String kind) {
        Map<Integer, Double> values = new HashMap<>();
        columnsByKind.getOrDefault(kind, Map.of()).forEach((key, column) -> values.put(key, line.number(column)));
        return values;
    }
}
