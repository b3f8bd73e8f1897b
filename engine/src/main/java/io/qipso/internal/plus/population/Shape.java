package io.qipso.internal.plus.population;

import io.qipso.internal.plus.phase.Scratch;

/** The correlations that an evolution strategy has learnt: it turns normal draws into steps. */
interface Shape extends Scratch {
    /** Becomes round, for the generation's size. */
    void reset();

    /** Writes the steps of one tile's draws. */
    void stretch(int tile);

    /** Does one piece of the learning from a ranked generation, and returns whether that was the last. */
    boolean learn(int piece);

    /** Writes the variance of each coordinate of a step. */
    void variances(int out);
}
