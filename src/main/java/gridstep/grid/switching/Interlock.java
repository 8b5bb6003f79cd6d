package gridstep.grid.switching;

import gridstep.grid.DisjointSets;
import gridstep.grid.Switchgear.Device;
import gridstep.grid.Switchgear.Level;

/** The interlocking rule: a disconnector operates only with no current to make or break. */
final class Interlock {
    private Interlock() {}

    /** A disconnector needs a closed parallel path, or a side on which no equipment is connected, as behind an open breaker. */
    static boolean permits(Level level, int index) {
        Device device = level.devices().get(index);
        if (device.breaker()) {
            return true;
        }
        DisjointSets joined = joinedWithout(level, index);
        return joined.find(device.node1()) == joined.find(device.node2())
                || isBare(level, joined, device.node1())
                || isBare(level, joined, device.node2());
    }

    /** The nodes that closed devices join, but for the given one. */
    static DisjointSets joinedWithout(Level level, int device) {
        DisjointSets joined = new DisjointSets(level.buses().size());
        for (int index = 0; index < level.devices().size(); index++) {
            Device other = level.devices().get(index);
            if (other.closed() && index != device) {
                joined.join(other.node1(), other.node2());
            }
        }
        return joined;
    }

    private static boolean isBare(Level level, DisjointSets joined, int node) {
        return level.feeders().stream().noneMatch(feeder -> joined.find(feeder.node()) == joined.find(node));
    }
}
