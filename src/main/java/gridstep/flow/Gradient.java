package gridstep.flow;

/**
 * How a quantity of a state changes with each bus's active injection, with its reactive injection, and with the voltage
 * that it holds. The reference buses take up what is injected.
 */
public record Gradient(double[] byActive, double[] byReactive, double[] bySetpoint) {}
