package gridstep.grid;

/**
 * A DC link, as MATPOWER models it: a generator at each end, and the coupling P_to = (1 − lossShare) · PF − fixedLossMw,
 * where PF = −P_from. The two generators hold its limits, its voltage setpoints and its status.
 *
 * @param fromEnd index in {@link Grid#generators()}; so is {@code toEnd}
 */
public record DcLine(int fromEnd, int toEnd, double fixedLossMw, double lossShare) {

    /** PF under a dispatch. */
    public double sentMw(Dispatch dispatch) {
        return 0 - dispatch.mw(fromEnd);
    }

    public double receivedFor(double sentMw) {
        return (1 - lossShare) * sentMw - fixedLossMw;
    }

    public double sentFor(double receivedMw) {
        return (receivedMw + fixedLossMw) / (1 - lossShare);
    }

    /** The dispatch with this link at the given PF. */
    public Dispatch sending(Dispatch dispatch, double sentMw) {
        double[] mw = dispatch.mw();
        mw[fromEnd] = 0 - sentMw;
        mw[toEnd] = receivedFor(sentMw);
        return dispatch.withMw(mw);
    }
}
