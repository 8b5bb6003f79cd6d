package gridstep.grid;

/** Each bus's load with its DC links, per unit. A dead bus draws nothing, and a link to one carries nothing. */
record Demand(double[] active, double[] reactive) {
    static Demand of(Grid grid, boolean[] energised) {
        double[] active = new double[energised.length];
        double[] reactive = new double[energised.length];
        for (int bus = 0; bus < energised.length; bus++) {
            if (energised[bus]) {
                active[bus] = grid.bus(bus).loadMw() / grid.baseMva();
                reactive[bus] = grid.bus(bus).loadMvar() / grid.baseMva();
            }
        }
        for (DcLine line : grid.dcLines()) {
            if (energised[line.from()] && energised[line.to()]) {
                active[line.from()] += line.sentMw() / grid.baseMva();
                active[line.to()] -= line.receivedMw() / grid.baseMva();
                reactive[line.from()] -= line.fromMvar() / grid.baseMva();
                reactive[line.to()] -= line.toMvar() / grid.baseMva();
            }
        }
        return new Demand(active, reactive);
    }
}
