package io.qipso.internal.plus.phase;

import io.qipso.internal.proof.Ending;
import io.qipso.internal.proof.Evidence;

/** A phase that sharpens the current point, and hands back {@link Evidence} of what it reached. */
public abstract class Descent extends Phase {
    /** Each constraint's latest multiplier, in the problem's own units. */
    protected final double[] multipliers;

    /** What its model still promises, and the cost's rounding, in the same units. */
    protected double promise;

    protected double noise;
    private Ending ending = Ending.UNSUITED;

    protected Descent(Workbench bench) {
        super(bench);
        multipliers = new double[bench.scoring.constraints()];
    }

    /** Whether it follows slopes that the problem offers. */
    public abstract boolean hasExactSlopes();

    /** Returns false, for {@link #start} or {@link #finish} to pass on. */
    protected final boolean end(Ending why) {
        ending = why;
        return false;
    }

    protected final Ending ending() {
        return ending;
    }

    public final void testify(Evidence evidence) {
        evidence.ending = ending;
        evidence.promise = promise;
        evidence.noise = noise;
        System.arraycopy(multipliers, 0, evidence.multipliers, 0, multipliers.length);
    }

    /** Whether its last promise came from second derivatives that were taken at its end, and not learnt on the way. */
    public boolean isSecondOrder() {
        return false;
    }
}
