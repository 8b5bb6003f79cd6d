package gridstep.report;

import gridstep.grid.Coordinates;
import gridstep.grid.Coordinates.Position;
import java.util.HashMap;
import java.util.Map;

/** Between a case's coordinates and the drawing's positions, whose y points down. */
public final class Placement {
    private Placement() {}

    /** Geographic coordinates are projected so that distances are true at their mean latitude. */
    public static Map<Integer, Position> toScreen(Coordinates coordinates) {
        double latitude = coordinates.positions().values().stream()
                .mapToDouble(Position::y)
                .average()
                .orElse(0);
        return flipped(coordinates.positions(), coordinates.geographic() ? Math.cos(Math.toRadians(latitude)) : 1);
    }

    public static Coordinates fromScreen(Map<Integer, Position> positions) {
        return new Coordinates(flipped(positions, 1), false);
    }

    private static Map<Integer, Position> flipped(Map<Integer, Position> positions, double squeeze) {
        Map<Integer, Position> flipped = new HashMap<>();
        positions.forEach((bus, at) -> flipped.put(bus, new Position(at.x() * squeeze, -at.y())));
        return flipped;
    }
}
