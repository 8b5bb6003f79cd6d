package gridstep.topology.feeder.chain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SweepTest {
    private static final int SECTIONS = 3;

    @Test
    void theTangentIsBelowTheEquationsAtAllPricesThatPassTheCheck() {
        Random random = new Random(0);
        Sweep at = new Sweep(SECTIONS);
        Sweep elsewhere = new Sweep(SECTIONS);
        int passed = 0;
        int above = 0;
        for (int draw = 0; draw < 3000; draw++) {
            Path path = path(random);
            double[] head = {random.nextDouble(-1, 1), random.nextDouble(-1, 1), random.nextDouble(0.8, 1.2)};
            double[] step = random.doubles(3, -0.1, 0.1).toArray();
            double[] prices = {random.nextDouble(-0.5, 1), random.nextDouble(-1, 1), random.nextDouble(-10, 10)};
            at.run(path, head[0], head[1], head[2]);
            elsewhere.run(path, head[0] + step[0], head[1] + step[1], head[2] + step[2]);
            double margin = Column.dot(prices, elsewhere.tail) - Column.dot(prices, at.tail);
            for (int input = 0; input < 3; input++) {
                margin -= step[input] * Column.dot(prices, at.by[input]);
            }

            if (at.isBelow(path, prices[0], prices[1], prices[2])) {
                passed++;
                assertThat(margin).as("draw %d", draw).isGreaterThan(-1e-12);
            }
            above += margin < -1e-12 ? 1 : 0;
        }
        assertThat(passed).isGreaterThan(500);
        assertThat(above).isGreaterThan(500);
    }

    private static Path path(Random random) {
        Section[] sections = new Section[SECTIONS];
        Draw[] loads = new Draw[SECTIONS];
        Arrays.setAll(
                sections,
                place -> new Section(random.nextDouble(0.04), random.nextDouble(0.04), end(random), end(random), 9));
        Arrays.setAll(
                loads,
                place -> new Draw(
                        random.nextDouble(-0.3, 0.3),
                        random.nextDouble(-0.3, 0.3),
                        random.nextDouble(-0.1, 0.1),
                        random.nextDouble(-0.1, 0.1),
                        Draw.Cone.EMPTY,
                        Draw.NONE.least()));
        return new Path(sections, loads);
    }

    private static Section.End end(Random random) {
        return new Section.End(random.nextDouble(0.9, 1.1), random.nextDouble(0.1), random.nextDouble(-0.1, 0.1), 0);
    }
}
