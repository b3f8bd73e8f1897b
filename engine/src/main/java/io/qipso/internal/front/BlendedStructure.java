package io.qipso.internal.front;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.model.Jacobian;
import io.qipso.internal.model.ObjectiveSlopes;
import io.qipso.internal.model.SmoothModel;
import io.qipso.internal.model.Structure;
import io.qipso.internal.search.Scoring;
import io.qipso.math.RowMath;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one run's descents see of a problem with several objectives: the slopes of their weighted sum. */
public final class BlendedStructure implements Structure {
    private final Structure offered;
    private final Scoring scoring;
    private final int dimension;

    public BlendedStructure(Structure offered, Scoring scoring, int dimension) {
        this.offered = offered;
        this.scoring = scoring;
        this.dimension = dimension;
    }

    @Override
    public @Nullable ObjectiveSlopes objectiveSlopes(RowMath math) {
        ObjectiveSlopes[] parts = IntStream.range(0, scoring.objectives())
                .mapToObj(k -> offered.objectiveSlopes(k, math))
                .filter(Objects::nonNull)
                .toArray(ObjectiveSlopes[]::new);
        return parts.length < scoring.objectives() ? null : new Sum(parts);
    }

    @Override
    public @Nullable Jacobian jacobian() {
        return offered.jacobian();
    }

    @Override
    public @Nullable SmoothModel smoothModel() {
        SmoothModel[] parts = IntStream.range(0, scoring.objectives())
                .mapToObj(offered::smoothModel)
                .filter(part -> part != null && part.variables() == dimension)
                .toArray(SmoothModel[]::new);
        return parts.length < scoring.objectives() ? null : new BlendedModel(parts, scoring);
    }

    @Override
    public double operations() {
        return offered.operations();
    }

    private final class Sum implements ObjectiveSlopes {
        private final ObjectiveSlopes[] parts;
        private final double[] total = new double[dimension * WIDTH];

        Sum(ObjectiveSlopes[] parts) {
            this.parts = parts;
        }

        @Override
        public void atPoint(double[] b, int point, int out) {
            for (int k = 0; k < parts.length; k++) {
                parts[k].atPoint(b, point, out);
                add(k, b, out, dimension);
            }
            System.arraycopy(total, 0, b, out, dimension);
        }

        @Override
        public void atTile(double[] b, int tile, int lanes, int out) {
            for (int k = 0; k < parts.length; k++) {
                parts[k].atTile(b, tile, lanes, out);
                add(k, b, out, total.length);
            }
            System.arraycopy(total, 0, b, out, total.length);
        }

        /** Descents take a gradient to have the first objective's sign. */
        private void add(int k, double[] b, int out, int count) {
            double weight = scoring.sign() * scoring.blend.slope(k);
            for (int i = 0; i < count; i++) {
                total[i] = (k == 0 ? 0 : total[i]) + weight * b[out + i];
            }
        }
    }
}
