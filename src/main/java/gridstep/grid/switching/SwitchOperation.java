package gridstep.grid.switching;

import gridstep.grid.Label;

/**
 * One command to one device.
 *
 * @param level the voltage level that the device is in
 * @param breaker whether it is a breaker, and no disconnector
 */
public record SwitchOperation(Label level, Label device, boolean breaker, boolean close) {

    /** "Open breaker Q0 at Ashford 220 kV". */
    public String text() {
        return (close ? "Close " : "Open ") + (breaker ? "breaker " : "disconnector ") + device.text() + " at "
                + level.text();
    }
}
