package io.qipso;

import io.qipso.internal.run.BatchView;
import io.qipso.internal.run.TileFunction;
import java.util.Objects;

/** Presents a user's batch function to the run loop. */
record BatchAdapter(BatchFunction function) implements TileFunction {
    BatchAdapter {
        Objects.requireNonNull(function, "function");
    }

    @Override
    public Bound bind(BatchView view) {
        BatchFunction own = function.forThread();
        Batch batch = new Batch(view);
        return new Bound() {
            @Override
            public void evaluate() {
                own.evaluate(batch);
            }

            @Override
            public boolean readsOnly() {
                return own.readsOnly();
            }
        };
    }
}
