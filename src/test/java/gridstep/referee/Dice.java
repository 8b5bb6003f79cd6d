package gridstep.referee;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded draws. Numbers have few digits, so that a failing case can be read. */
final class Dice {
    private final SplittableRandom random;

    Dice(long seed) {
        random = new SplittableRandom(seed);
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    double between(double least, double most) {
        return Math.round(1e3 * random.nextDouble(least, most)) / 1e3;
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    <T> T among(List<T> values) {
        return values.get(below(values.size()));
    }

    /** The mask of the branches that each come up by a chance. */
    int some(IntStream branches, double probability) {
        return Grid.mask(branches.filter(branch -> chance(probability)));
    }
}
