package gridstep.format.iidm;

import com.powsybl.iidm.network.DanglingLine;
import com.powsybl.iidm.network.LineCharacteristics;
import com.powsybl.iidm.network.PhaseTapChanger;
import com.powsybl.iidm.network.PhaseTapChangerHolder;
import com.powsybl.iidm.network.RatioTapChangerHolder;
import com.powsybl.iidm.network.TapChangerStep;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.ThreeWindingsTransformer;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import gridstep.grid.Branch;
import gridstep.grid.Branch.EndShunts;
import gridstep.grid.Label;

/** A branch's pi model in per unit, with MATPOWER's ideal transformer at its from end. */
record PiModel(double resistance, double reactance, EndShunts shunts, double tap, double shiftDeg) {

    /**
     * A line, in ohms and siemens. Between unequal nominal voltages its impedance is on the base V1·V2 / S, and the
     * shunts make up the difference, so that its DC flow needs no ratio. That also undoes a conversion from per unit.
     */
    static PiModel ofLine(LineCharacteristics line, double kv1, double kv2, double baseMva) {
        double squared = line.getR() * line.getR() + line.getX() * line.getX();
        double g = squared == 0 ? 0 : line.getR() / squared;
        double b = squared == 0 ? 0 : -line.getX() / squared;
        EndShunts shunts = new EndShunts(
                (line.getG1() * kv1 + g * (kv1 - kv2)) * kv1 / baseMva,
                (line.getB1() * kv1 + b * (kv1 - kv2)) * kv1 / baseMva,
                (line.getG2() * kv2 + g * (kv2 - kv1)) * kv2 / baseMva,
                (line.getB2() * kv2 + b * (kv2 - kv1)) * kv2 / baseMva);
        double ohms = kv1 * kv2 / baseMva;
        return new PiModel(line.getR() / ohms, line.getX() / ohms, shunts, 0, 0);
    }

    /** A line to the boundary, whose shunt is all at its own end. */
    static PiModel of(DanglingLine line, double baseMva) {
        double ohms = Math.pow(kv(line.getTerminal()), 2) / baseMva;
        EndShunts shunts = new EndShunts(line.getG() * ohms, line.getB() * ohms, 0, 0);
        return new PiModel(line.getR() / ohms, line.getX() / ohms, shunts, 0, 0);
    }

    static PiModel of(TwoWindingsTransformer own, double baseMva) {
        double kv2 = kv(own.getTerminal2());
        double ohms = kv2 * kv2 / baseMva;
        double tap = own.getRatedU1() / kv(own.getTerminal1()) * kv2 / own.getRatedU2();
        EndShunts magnetising = new EndShunts(own.getG() * ohms, own.getB() * ohms, 0, 0);
        return new PiModel(own.getR() / ohms, own.getX() / ohms, magnetising, tap, 0).atTaps(own);
    }

    /** From the leg's terminal to the star point. */
    static PiModel of(ThreeWindingsTransformer.Leg leg, double starKv, double baseMva) {
        double ohms = starKv * starKv / baseMva;
        EndShunts magnetising = new EndShunts(leg.getG() * ohms, leg.getB() * ohms, 0, 0);
        return new PiModel(
                        leg.getR() / ohms, leg.getX() / ohms, magnetising, leg.getRatedU() / kv(leg.getTerminal()), 0)
                .atTaps(leg);
    }

    static double kv(Terminal terminal) {
        return terminal.getVoltageLevel().getNominalV();
    }

    /** Equal susceptances at the two ends are written as charging, as a MATPOWER case would have them. */
    Branch branch(int from, int to, boolean closed, Ratings ratings, Label label) {
        boolean equal = shunts.fromB() == shunts.toB();
        EndShunts rest = equal ? new EndShunts(shunts.fromG(), 0, shunts.toG(), 0) : shunts;
        return new Branch(
                from,
                to,
                resistance,
                reactance,
                equal ? 2 * shunts.toB() : 0,
                ratings.normalMva(),
                0,
                ratings.emergencyMva(),
                tap,
                shiftDeg,
                closed,
                0,
                0,
                rest,
                ratings.basis(),
                label);
    }

    private <T extends RatioTapChangerHolder & PhaseTapChangerHolder> PiModel atTaps(T holder) {
        PiModel ratioed = holder.getOptionalRatioTapChanger()
                .map(changer -> at(changer.getCurrentStep(), 0))
                .orElse(this);
        return holder.getOptionalPhaseTapChanger()
                .map(PhaseTapChanger::getCurrentStep)
                .map(step -> ratioed.at(step, step.getAlpha()))
                .orElse(ratioed);
    }

    /** A step multiplies the from end's voltage by rho·e^(j·alpha), and changes each parameter by a percentage. */
    private PiModel at(TapChangerStep<?> step, double alphaDeg) {
        return new PiModel(
                resistance * (1 + step.getR() / 100),
                reactance * (1 + step.getX() / 100),
                new EndShunts(shunts.fromG() * (1 + step.getG() / 100), shunts.fromB() * (1 + step.getB() / 100), 0, 0),
                tap / step.getRho(),
                shiftDeg - alphaDeg);
    }
}
