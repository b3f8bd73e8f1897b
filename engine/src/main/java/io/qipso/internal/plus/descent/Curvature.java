package io.qipso.internal.plus.descent;

import io.qipso.internal.plus.phase.Scratch;

/** What a quasi-Newton method has learnt of the inverse Hessian. All vectors are padded, with a number for each axis. */
interface Curvature extends Scratch {
    /** Forgets all, and starts from the diagonal whose square roots are the vector {@code roots}. */
    void reset(int roots, int count);

    /** Writes the step to the model's minimum. */
    void direction(int gradient, int out);

    /** Learns from a step of {@code length} times the last direction, which changed the gradient by {@code change}. */
    void learn(int direction, double length, int change);

    /** Leaves an axis out of the model, until its gradient is not 0 again. */
    void fix(int axis);
}
