package io.qipso.formula.internal.run;

import io.qipso.Batch;
import io.qipso.BatchFunction;
import io.qipso.formula.internal.tape.Tapes;
import io.qipso.internal.kernel.GeneratedKernel;
import io.qipso.internal.model.Jacobian;
import io.qipso.internal.model.ObjectiveSlopes;
import io.qipso.internal.model.SmoothModel;
import io.qipso.internal.model.Structure;
import io.qipso.math.RowMath;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A formula's objective, through which the engine also finds its slopes and structure. Those are made when first asked for. */
public final class Objective implements BatchFunction, Structure {
    private final Compiled[] programs;
    private final Tapes tapes;
    private @Nullable Compiled slopes;

    /** The objective's program is the first. */
    public Objective(Compiled[] programs, Tapes tapes) {
        this.programs = programs;
        this.tapes = tapes;
    }

    @Override
    public void evaluate(Batch batch) {
        forThread().evaluate(batch);
    }

    @Override
    public BatchFunction forThread() {
        return new Values(programs[0]);
    }

    private synchronized Compiled slopes() {
        if (slopes == null) {
            slopes = programs[0].slopes();
        }
        return slopes;
    }

    @Override
    public ObjectiveSlopes objectiveSlopes(RowMath math) {
        return new Gradients(slopes(), math);
    }

    @Override
    public @Nullable Jacobian jacobian() {
        return tapes.jacobian();
    }

    @Override
    public @Nullable SmoothModel smoothModel() {
        return tapes.smoothModel();
    }

    @Override
    public boolean hasKinks() {
        return tapes.hasKinks();
    }

    @Override
    public BooleanSupplier convexity() {
        return tapes.convexity();
    }

    @Override
    public double operations() {
        double operations = 0;
        for (Compiled compiled : programs) {
            operations += (double) compiled.program.work();
        }
        return operations;
    }

    @Override
    public List<GeneratedKernel> kernels(boolean withSlopes) {
        List<GeneratedKernel> kernels = new ArrayList<>(withSlopes ? slopes().kernels() : List.of());
        for (Compiled compiled : programs) {
            kernels.addAll(compiled.kernels());
        }
        return kernels;
    }
}
