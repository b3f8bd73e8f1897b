package io.qipso.internal.run;

/** A batch function as the run loop sees it. */
public interface TileFunction {
    /** Returns the instance for the one thread that shows its points through this view. */
    Bound bind(BatchView view);

    /** The function on one thread's view. */
    interface Bound {
        void evaluate();

        boolean readsOnly();
    }
}
