package io.qipso.internal.vector;

import io.qipso.internal.layout.Tiles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The species of this JVM, and the operations that all vector kernels share. */
final class Lanes {
    static final VectorShape SHAPE =
            VectorShape.forBitSize(Math.min(VectorShape.preferredShape().vectorBitSize(), Tiles.WIDTH * Double.SIZE));
    static final VectorSpecies<Double> DOUBLES = VectorSpecies.of(double.class, SHAPE);
    static final VectorSpecies<Long> LONGS = VectorSpecies.of(long.class, SHAPE);
    static final int LANES = DOUBLES.length();

    private Lanes() {}

    static DoubleVector load(double[] array, int at) {
        return DoubleVector.fromArray(DOUBLES, array, at);
    }

    static DoubleVector all(double value) {
        return DoubleVector.broadcast(DOUBLES, value);
    }
}
