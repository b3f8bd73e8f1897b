package io.qipso.internal.plus.interior;

import io.qipso.internal.model.SmoothModel;
import io.qipso.internal.plus.phase.Workbench;
import org.jspecify.annotations.Nullable;

/** A smooth model with the pattern of its Newton matrix, which the descents that use them share. */
public final class SparseSystem {
    final SmoothModel model;
    final FactorPattern pattern;

    /** What one factorization counts as. */
    final double evaluationsPerFactor;

    private SparseSystem(Workbench bench, SmoothModel model, FactorPattern pattern) {
        this.model = model;
        this.pattern = pattern;
        evaluationsPerFactor =
                (pattern.work + 60.0 * (pattern.targets.length + pattern.size)) / bench.nanosPerEvaluation;
    }

    /** Null if the problem has no second derivatives to offer, or their factor is too large. */
    public static @Nullable SparseSystem of(Workbench bench) {
        SmoothModel model = bench.context.structure.smoothModel();
        FactorPattern pattern = model == null ? null : NewtonStep.pattern(model);
        return model == null || pattern == null ? null : new SparseSystem(bench, model, pattern);
    }
}
