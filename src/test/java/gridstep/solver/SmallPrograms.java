package gridstep.solver;

/** Helpers for the programs that tests write by hand. */
public final class SmallPrograms {
    private SmallPrograms() {}

    /** The epigraph variable t ≥ |term|. */
    public static Linear absolute(Program program, Linear term) {
        Linear absolute = program.nonNegative();
        program.atLeast(absolute, term);
        program.atLeast(absolute, term.times(-1));
        return absolute;
    }
}
