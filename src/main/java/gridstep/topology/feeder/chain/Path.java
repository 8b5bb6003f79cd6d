package gridstep.topology.feeder.chain;

import gridstep.topology.feeder.chain.Draw.Least;
import java.util.Arrays;

/** Sections in series, from the tail, which feeds them, to the head. Each has a load at its far bus, the last one none. */
final class Path {
    /** A tangent is valid at any positive voltage. At a lower one than this, it is of no use. */
    static final double LOWEST_TANGENT = 0.25;

    private static final int STUB_SWEEPS = 4;

    private final Section[] sections;
    private final Draw[] loads;
    private final double gain;

    Path(Section[] sections, Draw[] loads) {
        this.sections = sections;
        this.loads = loads;
        gain = Arrays.stream(sections)
                .mapToDouble(section -> section.far().gain() / section.near().gain())
                .reduce(1, (product, factor) -> product * factor);
    }

    int length() {
        return sections.length;
    }

    Section section(int place) {
        return sections[place];
    }

    Draw load(int place) {
        return loads[place];
    }

    Path reversed() {
        int last = sections.length - 1;
        Section[] back = new Section[last + 1];
        Draw[] backLoads = new Draw[last + 1];
        Arrays.setAll(back, place -> sections[last - place].reversed());
        Arrays.setAll(backLoads, place -> place == last ? Draw.NONE : loads[last - 1 - place]);
        return new Path(back, backLoads);
    }

    /** What the tail gives to the first few sections alone, as a tangent near one of its squared voltages. */
    Draw stub(int count, double tailVoltage) {
        Draw draw = Draw.NONE;
        double atEnd = tailVoltage;
        for (int sweep = 0; sweep < STUB_SWEEPS; sweep++) {
            draw = Draw.NONE;
            double voltage = atEnd;
            for (int place = count - 1; place >= 0; place--) {
                Draw load = draw.plus(loads[place]);
                draw = sections[place].feed(load, voltage);
                voltage = Math.max(LOWEST_TANGENT, sections[place].nearVoltage(load, voltage));
            }
            atEnd = Math.max(LOWEST_TANGENT, atEnd + tailVoltage - voltage);
        }
        return draw;
    }

    /** The lossless equations from the head to the tail. */
    Least feed(Least head) {
        Least least = head;
        for (int place = sections.length - 1; place >= 0; place--) {
            least = sections[place].feed(least.plus(loads[place].least()));
        }
        return least;
    }

    /** The tail's squared voltage over the head's, with no load. */
    double gain() {
        return gain;
    }

    /** The least by which the tail's squared voltage exceeds the head's times the gain, if the head takes at least this. */
    double drop(double headP, double headQ) {
        double p = headP;
        double q = headQ;
        double drop = 0;
        for (int place = sections.length - 1; place >= 0; place--) {
            Section section = sections[place];
            p += loads[place].least().p();
            q += loads[place].least().q() + section.far().leastQ();
            drop = (section.far().gain() * drop + 2 * (section.r() * p + section.x() * q))
                    / section.near().gain();
            q += section.near().leastQ();
        }
        return drop;
    }
}
