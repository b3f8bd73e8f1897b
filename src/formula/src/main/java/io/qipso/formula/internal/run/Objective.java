package io.qipso.formula.internal.run;

import io.qipso.Batch;
import io.qipso.BatchFunction;
import io.qipso.formula.internal.fit.Squares;
import io.qipso.formula.internal.program.Program;
import io.qipso.formula.internal.straight.Routine;
import io.qipso.formula.internal.tape.Tapes;
import io.qipso.internal.kernel.GeneratedKernel;
import io.qipso.internal.model.ConvexModel;
import io.qipso.internal.model.Jacobian;
import io.qipso.internal.model.ObjectiveSlopes;
import io.qipso.internal.model.Residuals;
import io.qipso.internal.model.SmoothModel;
import io.qipso.internal.model.Structure;
import io.qipso.math.RowMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A formula's objective, through which the engine also finds its slopes and structure. Those are made when first asked for. */
public final class Objective implements BatchFunction, Structure {
    private final Compiled[] programs;
    private final Tapes tapes;
    private final List<Tapes> tapesByObjective;
    private final Squares squares;
    private final Runnable change;
    private final IntFunction<Compiled> compiler;
    /** For each objective, its own program and that of its slopes. */
    private final @Nullable Compiled[] alone;

    private final @Nullable Compiled[] slopes;

    /** The objectives' program is the first, and {@code compiler} makes one for a single objective. */
    public Objective(
            Compiled[] programs,
            List<Tapes> tapesByObjective,
            Squares squares,
            Runnable change,
            IntFunction<Compiled> compiler) {
        this.compiler = compiler;
        alone = new Compiled[tapesByObjective.size()];
        slopes = new Compiled[alone.length];
        this.programs = programs;
        this.tapesByObjective = tapesByObjective;
        tapes = tapesByObjective.get(0);
        this.squares = squares;
        this.change = change;
    }

    @Override
    public void evaluate(Batch batch) {
        forThread().evaluate(batch);
    }

    @Override
    public BatchFunction forThread() {
        return new Values(programs[0]);
    }

    private synchronized Compiled slopes(int objective) {
        Compiled known = slopes[objective];
        if (known == null) {
            Compiled own = slopes.length == 1 ? programs[0] : compiler.apply(objective);
            alone[objective] = slopes.length == 1 ? null : own;
            known = own.slopes();
            slopes[objective] = known;
        }
        return known;
    }

    /** Follows a change of the parameters. */
    public synchronized void refresh() {
        for (Compiled own : alone) {
            if (own != null) {
                own.refresh();
            }
        }
    }

    @Override
    public ObjectiveSlopes objectiveSlopes(RowMath math) {
        return objectiveSlopes(0, math);
    }

    @Override
    public ObjectiveSlopes objectiveSlopes(int objective, RowMath math) {
        return new Gradients(slopes(objective), math);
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
    public @Nullable SmoothModel smoothModel(int objective) {
        return tapesByObjective.get(objective).smoothModel();
    }

    @Override
    public @Nullable Residuals residuals() {
        return squares.residuals();
    }

    @Override
    public Runnable generate() {
        List<Compiled> all = new ArrayList<>(List.of(programs));
        for (int k = 0; k < slopes.length; k++) {
            all.add(slopes(k));
        }
        List<Runnable> calls = new ArrayList<>(List.of(squares.generate()));
        for (Compiled compiled : all) {
            Routine routine = compiled.generate();
            if (routine != null) {
                double[] w = new double[Program.START + compiled.program.slots];
                double[] scratch = new double[compiled.scratch];
                Arrays.fill(w, 1);
                calls.add(() -> routine.run(w, scratch, 0));
            }
        }
        return () -> calls.forEach(Runnable::run);
    }

    @Override
    public void rehearseChange() {
        change.run();
    }

    @Override
    public boolean neverPassesZero() {
        return tapes.neverPassesZero();
    }

    @Override
    public boolean hasKinks() {
        return tapes.hasKinks();
    }

    @Override
    public @Nullable ConvexModel convexModel() {
        return tapes.convexModel();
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
        List<GeneratedKernel> kernels = new ArrayList<>();
        for (int k = 0; withSlopes && k < slopes.length; k++) {
            kernels.addAll(slopes(k).kernels());
        }
        for (Compiled compiled : programs) {
            kernels.addAll(compiled.kernels());
        }
        return kernels;
    }
}
