package gridstep.grid.switching;

import gridstep.grid.Switchgear;
import gridstep.grid.Switchgear.Device;
import gridstep.grid.Switchgear.Feeder;
import gridstep.grid.Switchgear.Level;
import java.util.ArrayList;
import java.util.List;

/**
 * A feeder's change of busbar under load: one busbar disconnector closes, and then the other opens. All are indices in
 * the feeder's level.
 *
 * @param toBus index of the bus that it ends on
 */
public record BusbarTransfer(int feeder, int closing, int opening, int toBus) {

    /** The transfers that a feeder's bay allows. Only the disconnectors on the busbar's side of its breakers count. */
    static List<BusbarTransfer> of(Level level, int index) {
        Feeder feeder = level.feeders().get(index);
        List<BusbarTransfer> transfers = new ArrayList<>();
        int node = feeder.node();
        for (int own : feeder.bay()) {
            Device device = level.devices().get(own);
            if (!device.closed()) {
                return List.of();
            }
            if (device.breaker()) {
                transfers.clear();
            }
            for (int other = 0; !device.breaker() && other < level.devices().size(); other++) {
                Device selector = level.devices().get(other);
                int bus = level.buses().get(selector.otherNode(node));
                if (selector.touches(node) && !selector.closed() && !selector.breaker() && bus != Switchgear.NO_ROW) {
                    transfers.add(new BusbarTransfer(index, other, own, bus));
                }
            }
            node = device.otherNode(node);
        }
        return transfers;
    }
}
