package gridstep.transition.redispatch;

import gridstep.formulation.NetworkModel;

/**
 * The settings of row generation: for linear limits, whose cuts are exact, or for nonlinear ones, whose cuts are tangents.
 *
 * @param margin how far inside its limit a cut aims, per unit
 * @param reusedCuts how many of a topology's newest cuts start the next program; older tangents touch far from its solution
 * @param branchesEachWork how many branches of a power flow take one unit of work
 * @param regularisation the weight on leaving the initial dispatch early
 * @param searchShare the share of the time for the least movement; the rest is for the ramps, which are safe if limits are linear
 */
record Linearisation(
        boolean isExact,
        double margin,
        int reusedCuts,
        int maxRounds,
        int branchesEachWork,
        double regularisation,
        double searchShare) {
    static Linearisation of(NetworkModel model) {
        return model.hasVoltages()
                ? new Linearisation(false, 2e-5, 60, 32, 1, 1, 0.3)
                : new Linearisation(true, 0, Integer.MAX_VALUE, 200, 50, 0, 1);
    }
}
