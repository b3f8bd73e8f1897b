package io.qipso.formula.internal.run;

import io.qipso.Batch;
import io.qipso.BatchFunction;
import io.qipso.formula.internal.fuse.Fused;
import io.qipso.formula.internal.program.Pass;
import io.qipso.formula.internal.program.Program;
import io.qipso.formula.internal.straight.Routine;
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

    /** Single points get straight code if the program is no longer than this... */
    private static final int LONGEST_STRAIGHT = 8_000;

    /** ...and has no functions in a pass of this many turns, which the lanes work out sooner. */
    private static final int TURNS_FOR_LANES = 48;

    /** Without a warm-up, it is generated after this many points, which take about as long as compiling it does. */
    private static final int POINTS_BEFORE_STRAIGHT = 10_000;

    final Program program;
    final @Nullable Fused[] fused;
    /** The slot at which slopes start, or 0 if the program is for values. */
    final int slopesFrom;

    private final List<GeneratedKernel> kernels = new ArrayList<>();
    /** Whether its heavy passes are all fused and call no function, so that a tile costs no more than one point would alone. */
    final boolean isAllArithmetic;

    /** The scratch that its straight code may need, or 0 if it gets none. */
    final int scratch;

    private volatile @Nullable Routine straight;

    /** An estimate, so races do no harm. */
    private int points;

    public Compiled(Program program) {
        this(program, 0);
    }

    private Compiled(Program program, int slopesFrom) {
        this.program = program;
        this.slopesFrom = slopesFrom;
        fused = new Fused[program.passes.length];
        double least = Math.max(LEAST_WORK, LEAST_SHARE * (double) program.work());
        boolean arithmetic = true;
        boolean suitsStraight = program.work() <= LONGEST_STRAIGHT;
        for (int i = 0; i < fused.length; i++) {
            Pass pass = program.passes[i];
            if ((double) pass.work() >= least && Fused.suits(pass)) {
                Fused kernel = new Fused(pass, program.data);
                fused[i] = kernel;
                kernels.add(kernel.kernel());
            }
            suitsStraight &= pass.isSequential || pass.turns < TURNS_FOR_LANES || !Fused.hasFunctions(pass);
            arithmetic &= (double) pass.work() < least || (fused[i] != null && !Fused.hasFunctions(pass));
        }
        isAllArithmetic = arithmetic && !kernels.isEmpty();
        long steps = 2L + program.variables + program.totals.length;
        for (Pass pass : program.passes) {
            steps += pass.turns * (pass.body.nodes.length + 2L * pass.body.outputs.length);
        }
        scratch = suitsStraight ? (int) steps : 0;
    }

    /** Counts a single point, and returns whether there is straight code for it. */
    boolean hasStraight(RowMath math) {
        boolean mayCompile = straight == null && scratch > 0 && math instanceof Router router && router.mayCompile();
        if (mayCompile && ++points > POINTS_BEFORE_STRAIGHT) {
            generate();
        }
        return straight != null;
    }

    @Nullable
    Routine straight() {
        return straight;
    }

    /** Returns null if the program does not suit straight code. */
    synchronized @Nullable Routine generate() {
        if (straight == null && scratch > 0) {
            Routine routine = Unrolling.of(program, slopesFrom);
            routine.generate();
            straight = routine;
        }
        return straight;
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
