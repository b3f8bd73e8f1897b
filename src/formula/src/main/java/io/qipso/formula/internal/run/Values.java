package io.qipso.formula.internal.run;

import static io.qipso.math.Rows.WIDTH;

import io.qipso.Batch;
import io.qipso.BatchFunction;

/** A program's results for a batch, on one thread. */
final class Values implements BatchFunction {
    private final Machine machine;
    private final int[] results;

    Values(Compiled compiled) {
        machine = new Machine(compiled);
        results = compiled.program.results;
    }

    @Override
    public boolean readsOnly() {
        return true;
    }

    @Override
    public void evaluate(Batch batch) {
        if (batch.size() <= machine.mostAlone() && !machine.prefersTiles(batch.math())) {
            for (int lane = 0; lane < batch.size(); lane++) {
                machine.runPoint(batch.points(), batch.offset() + lane, WIDTH, batch.math());
                for (int i = 0; i < results.length; i++) {
                    batch.results()[i * WIDTH + lane] = machine.value(results[i], 1, 0);
                }
            }
            return;
        }
        machine.runTile(batch.points(), batch.offset(), batch.math());
        for (int i = 0; i < results.length; i++) {
            machine.copyRows(results[i], 1, batch.results(), i * WIDTH);
        }
    }
}
