package gridstep.topology.split;

import gridstep.topology.dc.Multipliers;

/** Lower bounds on a DC objective, from the {@link ShiftFactors} alone. */
interface SplitBounds {

    /** Bounds the splits of one bus in a topology, and drops those that reach the cutoff. */
    void prune(ShiftFactors at, Children children, double cutoff);

    /** A bound on the topology itself. It need be no better than it takes to reach the cutoff. */
    double bound(ShiftFactors at, double cutoff);

    /** Learns from the duals of a topology that was priced. */
    default void add(Multipliers multipliers) {}
}
