package gridstep.flow.ac;

import gridstep.grid.Dispatch;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import java.util.Arrays;

/**
 * What a dispatch fixes at each bus, per unit.
 *
 * @param active generation less load
 * @param reactive likewise; it counts only where no voltage is held
 * @param setpoint the voltage that the bus holds, here or elsewhere, or 0
 */
record BusSchedule(Dispatch dispatch, double[] active, double[] reactive, double[] setpoint) {

    /** Of several generators on a bus, the last sets the voltage, as in MATPOWER. */
    static BusSchedule of(Network network, Dispatch dispatch) {
        Grid grid = network.grid();
        double[] active =
                Arrays.stream(network.activeDemand()).map(load -> -load).toArray();
        double[] reactive =
                Arrays.stream(network.reactiveDemand()).map(load -> -load).toArray();
        double[] setpoint = new double[active.length];
        for (int generator : network.generators()) {
            int bus = grid.generator(generator).bus();
            active[bus] += dispatch.mw(generator) / grid.baseMva();
            if (network.holdsVoltage(bus)) {
                setpoint[bus] = dispatch.setpoint(generator) > 0 ? dispatch.setpoint(generator) : 1;
            } else {
                reactive[bus] += dispatch.mvar(generator) / grid.baseMva();
            }
        }
        return new BusSchedule(dispatch, active, reactive, setpoint);
    }
}
