package gridstep.grid;

import java.util.Map;

/**
 * Where to draw buses, by bus number. y points up.
 *
 * @param geographic whether x is longitude and y latitude, in degrees
 */
public record Coordinates(Map<Integer, Position> positions, boolean geographic) {

    public Coordinates {
        positions = Map.copyOf(positions);
    }

    public record Position(double x, double y) {}
}
