package io.qipso.internal.vector;

import io.qipso.internal.layout.Tiles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The species of this JVM, and the operations that all vector kernels share. */
final class Lanes {
    static final VectorShape SHAPE =
            VectorShape.forBitSize(Math.min(VectorShape.preferredShape().vectorBitSize(), Tiles.WIDTH * Double.SIZE));
    static final VectorSpecies<Double> DOUBLES = VectorSpecies.of(double.class, SHAPE);
    static final VectorSpecies<Long> LONGS = VectorSpecies.of(long.class, SHAPE);
    static final int LANES = DOUBLES.length();

    static {
        useEveryOperator();
    }

    private Lanes() {}

    /**
     * The Vector API fills a cache on an operator's first use. If C2 has compiled that lookup by then, it traps, and the
     * trap then counts once for every operation of a kernel. Past 100 of them C2 stops guessing at types, and a long
     * kernel boxes its vectors for the life of the JVM. A cache that is full before anything is hot never traps.
     */
    private static void useEveryOperator() {
        DoubleVector x = DoubleVector.zero(DOUBLES);
        LongVector bits = x.add(x)
                .sub(x)
                .mul(x)
                .div(x)
                .min(x)
                .max(x)
                .abs()
                .neg()
                .sqrt()
                .fma(x, x)
                .reinterpretAsLongs();
        bits.add(bits)
                .and(bits)
                .or(bits)
                .min(bits)
                .max(bits)
                .lanewise(VectorOperators.XOR, bits)
                .lanewise(VectorOperators.LSHL, 1)
                .lanewise(VectorOperators.LSHR, 1)
                .lanewise(VectorOperators.ROL, 1)
                .intoArray(new long[LANES], 0);
    }

    static DoubleVector load(double[] array, int at) {
        return DoubleVector.fromArray(DOUBLES, array, at);
    }

    static DoubleVector all(double value) {
        return DoubleVector.broadcast(DOUBLES, value);
    }
}
