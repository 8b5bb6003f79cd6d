package gridstep.grid;

import java.util.Arrays;

/** The setpoints of each of {@link Grid#generators()}: MW, MVAr (which counts on a load bus only) and voltage. */
public final class Dispatch {
    private final double[] mw;
    private final double[] mvar;
    private final double[] setpoints;

    public Dispatch(double[] mw, double[] mvar, double[] setpoints) {
        this.mw = mw.clone();
        this.mvar = mvar.clone();
        this.setpoints = setpoints.clone();
    }

    public double mw(int generator) {
        return mw[generator];
    }

    public double[] mw() {
        return mw.clone();
    }

    public double mvar(int generator) {
        return mvar[generator];
    }

    public double[] mvar() {
        return mvar.clone();
    }

    public double setpoint(int generator) {
        return setpoints[generator];
    }

    public double[] setpoints() {
        return setpoints.clone();
    }

    public Dispatch withMw(double[] others) {
        return new Dispatch(others, mvar, setpoints);
    }

    public Dispatch withMvar(double[] others) {
        return new Dispatch(mw, others, setpoints);
    }

    /** The point at the given share of a straight ramp to another dispatch. */
    public Dispatch toward(Dispatch other, double share) {
        return new Dispatch(
                between(mw, other.mw, share),
                between(mvar, other.mvar, share),
                between(setpoints, other.setpoints, share));
    }

    private static double[] between(double[] from, double[] to, double share) {
        double[] values = new double[from.length];
        Arrays.setAll(values, generator -> from[generator] + share * (to[generator] - from[generator]));
        return values;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Dispatch that
                && Arrays.equals(mw, that.mw)
                && Arrays.equals(mvar, that.mvar)
                && Arrays.equals(setpoints, that.setpoints);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(mw);
    }

    @Override
    public String toString() {
        return "Dispatch" + Arrays.toString(mw);
    }
}
