package gridstep.format.csv;

import gridstep.grid.Coordinates;
import gridstep.grid.InputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Reads where to draw buses: a CSV file of {@code bus,x,y} or {@code bus,longitude,latitude}. */
public final class CoordinatesReader {
    private static final List<String> BUS = List.of("bus", "bus_i", "bus_id");
    private static final List<String> LONGITUDE = List.of("longitude", "lon", "long", "lng");
    private static final List<String> LATITUDE = List.of("latitude", "lat");
    private static final List<List<String>> COLUMNS = List.of(BUS, LONGITUDE, LATITUDE, List.of("x", "y"));
    private static final String HEADERS = "bus,x,y or bus,longitude,latitude";

    private CoordinatesReader() {}

    public static boolean recognises(String text) {
        return table(text).filter(table -> table.header().size() > 1).isPresent();
    }

    private static Optional<CsvTable> table(String text) {
        return CsvTable.find(text, name -> COLUMNS.stream().anyMatch(names -> names.contains(name)));
    }

    /**
     * @param numbers finds a bus's number by its identifier
     * @throws InputException naming the line and the cause
     */
    public static Coordinates parse(String text, Function<String, Optional<Integer>> numbers) {
        CsvTable table = table(text)
                .orElseThrow(() -> new InputException("it holds no coordinates: there is no header " + HEADERS + "."));
        boolean geographic = column(table, LONGITUDE) >= 0 && column(table, LATITUDE) >= 0;
        int bus = column(table, BUS);
        int x = column(table, geographic ? LONGITUDE : List.of("x"));
        int y = column(table, geographic ? LATITUDE : List.of("y"));
        if (IntStream.of(bus, x, y).anyMatch(column -> column < 0)) {
            throw table.headerRefusal("the header must have " + HEADERS);
        }
        Map<Integer, Coordinates.Position> positions = new HashMap<>();
        table.forEachRow(line -> {
            int number = busNumber(line, bus, numbers);
            if ((line.text(x) + line.text(y)).isEmpty()) {
                return;
            }
            Coordinates.Position position = new Coordinates.Position(line.number(x), line.number(y));
            if (geographic && !isOnTheGlobe(position)) {
                throw line.refusal(
                        "these are not degrees of longitude and latitude. For other units, name the columns x and y");
            }
            Coordinates.Position earlier = positions.put(number, position);
            if (earlier != null && !earlier.equals(position)) {
                throw line.refusal("bus " + number + " already has another position");
            }
        });
        if (positions.isEmpty()) {
            throw table.headerRefusal("no rows follow the header");
        }
        return new Coordinates(positions, geographic);
    }

    private static int busNumber(CsvTable.Line line, int column, Function<String, Optional<Integer>> numbers) {
        String text = line.text(column);
        Optional<Integer> identified = Decimals.isNumber(text) ? Optional.empty() : numbers.apply(text);
        double number = identified.isPresent() ? identified.get() : line.number(column);
        if (number != (int) number) {
            throw line.refusal("\"" + text + "\" is not a bus number");
        }
        return (int) number;
    }

    private static boolean isOnTheGlobe(Coordinates.Position position) {
        return Math.abs(position.x()) <= 360 && Math.abs(position.y()) <= 90;
    }

    private static int column(CsvTable table, List<String> names) {
        return names.stream()
                .mapToInt(table.header()::indexOf)
                .filter(column -> column >= 0)
                .findFirst()
                .orElse(-1);
    }
}
