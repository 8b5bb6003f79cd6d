package gridstep.solver.nlp;

import gridstep.linalg.BlockLdl;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Minimise f(x) + Σ ρ·max(0, g(x)) where c(x) = 0. Every inequality is elastic, with an exact ℓ₁ penalty ρ. A large one makes
 * it a limit, and shows what would have to give where nothing fits; a small one makes it a kink of the objective.
 *
 * <p>Variables and equations are numbered together, and lie in blocks of up to four. The factorisation pivots only inside a
 * block, so a block should hold equations with the variables that they determine.
 */
public final class NonlinearProgram {
    /** From this penalty up, an inequality counts as a limit. The objective's slopes should be about 1. */
    public static final double LIMIT = 1e4;

    final List<Unknown> unknowns = new ArrayList<>();
    final List<Polynomial> polynomials = new ArrayList<>();
    final List<Element> elements = new ArrayList<>();
    final List<Bound> bounds = new ArrayList<>();

    private final List<Integer> used = new ArrayList<>();
    private int constants = -1;

    enum Kind {
        VARIABLE,
        EQUATION,
        CONSTANT
    }

    /** @param value a variable's start, a constant's value, or an equation's constant term */
    record Unknown(Kind kind, double value) {}

    /** linear · x + quadratic · x², in an equation or, if that is negative, in the objective. */
    record Polynomial(int equation, int variable, double linear, double quadratic) {}

    record Element(Term term, int[] variables, int[] equations, double[] penalties) {}

    /** sign · (x − limit) ≤ 0. */
    record Bound(int variable, double sign, double limit, double penalty) {}

    public int block() {
        unknowns.addAll(Collections.nCopies(BlockLdl.BLOCK, new Unknown(Kind.CONSTANT, 0)));
        used.add(0);
        return used.size() - 1;
    }

    public boolean isFull(int block) {
        return used.get(block) == BlockLdl.BLOCK;
    }

    public int variable(int block, double start) {
        return add(block, new Unknown(Kind.VARIABLE, start));
    }

    /** It can stand wherever a variable can. */
    public int constant(double value) {
        constants = constants < 0 || isFull(constants) ? block() : constants;
        return add(constants, new Unknown(Kind.CONSTANT, value));
    }

    /** constant + what is added to it = 0. */
    public int equation(int block, double constant) {
        return add(block, new Unknown(Kind.EQUATION, constant));
    }

    /** Adds linear · x + quadratic · x² to an equation. */
    public void add(int equation, int variable, double linear, double quadratic) {
        polynomials.add(new Polynomial(equation, variable, linear, quadratic));
    }

    /** @param penalties one for each of the term's inequalities */
    public void add(Term term, int[] variables, int[] equations, double[] penalties) {
        elements.add(new Element(term, variables, equations, penalties));
    }

    /** Adds linear · x + quadratic · x² to the objective. */
    public void minimise(int variable, double linear, double quadratic) {
        add(-1, variable, linear, quadratic);
    }

    /** Adds penalty · max(0, x − limit), unless the limit is infinite. */
    public void atMost(int variable, double limit, double penalty) {
        bound(new Bound(variable, 1, limit, penalty));
    }

    /** Adds penalty · max(0, limit − x), unless the limit is infinite. */
    public void atLeast(int variable, double limit, double penalty) {
        bound(new Bound(variable, -1, limit, penalty));
    }

    /** With equal ends, this adds penalty · |x − end|. */
    public void between(double min, int variable, double max, double penalty) {
        atLeast(variable, min, penalty);
        atMost(variable, max, penalty);
    }

    boolean isVariable(int unknown) {
        return unknowns.get(unknown).kind == Kind.VARIABLE;
    }

    private void bound(Bound bound) {
        if (Double.isFinite(bound.limit) && bound.penalty > 0 && isVariable(bound.variable)) {
            bounds.add(bound);
        }
    }

    private int add(int block, Unknown unknown) {
        if (isFull(block)) {
            throw new IllegalArgumentException("Block " + block + " is full.");
        }
        int index = BlockLdl.BLOCK * block + used.set(block, used.get(block) + 1);
        unknowns.set(index, unknown);
        return index;
    }
}
