package io.qipso.formula.internal.run;

import io.qipso.Batch;
import io.qipso.BatchFunction;
import io.qipso.formula.internal.fuse.Fused;
import io.qipso.formula.internal.program.Pass;
import io.qipso.formula.internal.program.Program;
import io.qipso.internal.kernel.GeneratedKernel;
import io.qipso.internal.kernel.KernelPolicy;
import io.qipso.internal.kernel.Router;
import io.qipso.math.RowMath;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A program with the fused kernels of its heaviest passes. Threads share it. */
public final class Compiled {
    /** Each kernel takes C2 a tenth of a second, so a pass must do this share of the work to get one... */
    private static final double LEAST_SHARE = 0.04;
    /** ...and this many operations, under which the calls around it cost more than it does. */
    private static final int LEAST_WORK = 48;

    final Program program;
    final @Nullable Fused[] fused;
    /** The slot at which slopes start, or 0 if the program is for values. */
    final int slopesFrom;

    private final List<GeneratedKernel> kernels = new ArrayList<>();
    /** Whether its heavy passes are all fused and call no function, so that a tile costs no more than one point would alone. */
    final boolean isAllArithmetic;

    public Compiled(Program program) {
        this(program, 0);
    }

    private Compiled(Program program, int slopesFrom) {
        this.program = program;
        this.slopesFrom = slopesFrom;
        fused = new Fused[program.passes.length];
        double least = Math.max(LEAST_WORK, LEAST_SHARE * (double) program.work());
        boolean arithmetic = true;
        for (int i = 0; i < fused.length; i++) {
            Pass pass = program.passes[i];
            if ((double) pass.work() >= least && Fused.suits(pass)) {
                Fused kernel = new Fused(pass, program.data);
                fused[i] = kernel;
                kernels.add(kernel.kernel());
            }
            arithmetic &= (double) pass.work() < least || (fused[i] != null && !Fused.hasFunctions(pass));
        }
        isAllArithmetic = arithmetic && !kernels.isEmpty();
    }

    Compiled slopes() {
        return new Compiled(program.slopes(), program.slots);
    }

    List<GeneratedKernel> kernels() {
        return kernels;
    }

    boolean isFusedArithmetic(RowMath math) {
        boolean isReady = isAllArithmetic && math instanceof Router router && router.policy() != KernelPolicy.SCALAR;
        for (int i = 0; isReady && i < kernels.size(); i++) {
            isReady = kernels.get(i).isCompiled();
        }
        return isReady;
    }

    /** Follows a change of the parameters. */
    public void refresh() {
        program.refresh();
    }

    /** The function that a problem holds. It has no workspace, since the engine runs only what it hands out. */
    public BatchFunction function() {
        return new BatchFunction() {
            @Override
            public void evaluate(Batch batch) {
                forThread().evaluate(batch);
            }

            @Override
            public BatchFunction forThread() {
                return new Values(Compiled.this);
            }
        };
    }
}
