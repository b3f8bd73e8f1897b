package io.qipso.internal.vector;

import static io.qipso.internal.layout.Tiles.WIDTH;
import static io.qipso.internal.math.Coefficients.MANTISSA;
import static io.qipso.internal.math.Coefficients.ONE_BITS;
import static io.qipso.internal.vector.Lanes.DOUBLES;
import static io.qipso.internal.vector.Lanes.LANES;
import static io.qipso.internal.vector.Lanes.LONGS;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.ROL;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.qipso.internal.kernel.Streams;
import io.qipso.internal.layout.Motion;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/** The velocity updates. They are written out without helpers, since this many operations would use up C2's budget for inlining them. */
final class VectorMoves {
    private VectorMoves() {}

    static void move(
            double[] b,
            int positions,
            int velocities,
            int bests,
            int guides,
            Motion motion,
            long[] streams,
            int stream) {
        int dimension = motion.box.dimension();
        int lowerAt = motion.box.lower();
        int upperAt = motion.box.upper();
        int limitAt = motion.speedLimit;
        DoubleVector inertia = DoubleVector.broadcast(DOUBLES, motion.inertia);
        DoubleVector cognitive = DoubleVector.broadcast(DOUBLES, motion.cognitive);
        DoubleVector minusCognitive = DoubleVector.broadcast(DOUBLES, -motion.cognitive);
        DoubleVector social = DoubleVector.broadcast(DOUBLES, motion.social);
        DoubleVector minusSocial = DoubleVector.broadcast(DOUBLES, -motion.social);
        DoubleVector grain = DoubleVector.broadcast(DOUBLES, motion.grain);
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            LongVector first = LongVector.fromArray(LONGS, streams, stream + lane);
            LongVector second = LongVector.fromArray(LONGS, streams, stream + WIDTH + lane);
            LongVector bits = first.add(second);
            DoubleVector toBest =
                    bits.and(MANTISSA).or(ONE_BITS).reinterpretAsDoubles().fma(cognitive, minusCognitive);
            DoubleVector toGuide = bits.lanewise(LSHL, Streams.SECOND_DRAW_SHIFT)
                    .and(MANTISSA)
                    .or(ONE_BITS)
                    .reinterpretAsDoubles()
                    .fma(social, minusSocial);
            for (int d = 0; d < dimension; d++) {
                int at = d * WIDTH + lane;
                DoubleVector x = DoubleVector.fromArray(DOUBLES, b, positions + at);
                DoubleVector v =
                        DoubleVector.fromArray(DOUBLES, b, velocities + at).fma(inertia, grain);
                v = toBest.fma(DoubleVector.fromArray(DOUBLES, b, bests + at).sub(x), v);
                v = toGuide.fma(DoubleVector.fromArray(DOUBLES, b, guides + at).sub(x), v)
                        .sub(grain);

                // Drawing for the next row shortens the chain of dependent operations, which is what limits this loop.
                LongVector mixed = first.lanewise(XOR, second);
                first = first.lanewise(ROL, 24).lanewise(XOR, mixed).lanewise(XOR, mixed.lanewise(LSHL, 16));
                second = mixed.lanewise(ROL, 37);
                bits = first.add(second);
                toBest = bits.and(MANTISSA).or(ONE_BITS).reinterpretAsDoubles().fma(cognitive, minusCognitive);
                toGuide = bits.lanewise(LSHL, Streams.SECOND_DRAW_SHIFT)
                        .and(MANTISSA)
                        .or(ONE_BITS)
                        .reinterpretAsDoubles()
                        .fma(social, minusSocial);

                // Sizes order as their bits do, so one integer minimum caps the speed, and NaN with it.
                LongVector signed = v.reinterpretAsLongs();
                v = signed.and(Long.MAX_VALUE)
                        .min(DoubleVector.broadcast(DOUBLES, b[limitAt + d]).reinterpretAsLongs())
                        .or(signed.and(Long.MIN_VALUE))
                        .reinterpretAsDoubles();

                DoubleVector lower = DoubleVector.broadcast(DOUBLES, b[lowerAt + d]);
                DoubleVector upper = DoubleVector.broadcast(DOUBLES, b[upperAt + d]);
                DoubleVector free = x.add(v);
                VectorMask<Double> below = free.compare(LT, lower);
                VectorMask<Double> above = free.compare(GT, upper);
                free.blend(lower, below).blend(upper, above).intoArray(b, positions + at);
                v.mul(-0.5, below.or(above)).intoArray(b, velocities + at);
            }
            first.intoArray(streams, stream + lane);
            second.intoArray(streams, stream + WIDTH + lane);
        }
    }

    static void follow(
            double[] b,
            int positions,
            int velocities,
            int bests,
            int terms,
            Motion motion,
            long[] streams,
            int stream) {
        int dimension = motion.box.dimension();

        DoubleVector inertia = DoubleVector.broadcast(DOUBLES, motion.inertia);
        DoubleVector cognitive = DoubleVector.broadcast(DOUBLES, motion.cognitive);
        DoubleVector minusCognitive = DoubleVector.broadcast(DOUBLES, -motion.cognitive);
        DoubleVector social = DoubleVector.broadcast(DOUBLES, motion.social);
        DoubleVector minusSocial = DoubleVector.broadcast(DOUBLES, -motion.social);
        DoubleVector grain = DoubleVector.broadcast(DOUBLES, motion.grain);
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            LongVector first = LongVector.fromArray(LONGS, streams, stream + lane);
            LongVector second = LongVector.fromArray(LONGS, streams, stream + WIDTH + lane);
            LongVector bits = first.add(second);
            DoubleVector toBest =
                    bits.and(MANTISSA).or(ONE_BITS).reinterpretAsDoubles().fma(cognitive, minusCognitive);
            DoubleVector toGuide = bits.lanewise(LSHL, Streams.SECOND_DRAW_SHIFT)
                    .and(MANTISSA)
                    .or(ONE_BITS)
                    .reinterpretAsDoubles()
                    .fma(social, minusSocial);
            for (int d = 0; d < dimension; d++) {
                int at = d * WIDTH + lane;
                DoubleVector x = DoubleVector.fromArray(DOUBLES, b, positions + at);
                DoubleVector v =
                        DoubleVector.fromArray(DOUBLES, b, velocities + at).fma(inertia, grain);
                v = toBest.fma(DoubleVector.fromArray(DOUBLES, b, bests + at).sub(x), v);
                v = toGuide.fma(
                                DoubleVector.broadcast(DOUBLES, b[terms + Motion.TERMS * d])
                                        .sub(x),
                                v)
                        .sub(grain);

                // Drawing for the next row shortens the chain of dependent operations, which is what limits this loop.
                LongVector mixed = first.lanewise(XOR, second);
                first = first.lanewise(ROL, 24).lanewise(XOR, mixed).lanewise(XOR, mixed.lanewise(LSHL, 16));
                second = mixed.lanewise(ROL, 37);
                bits = first.add(second);
                toBest = bits.and(MANTISSA).or(ONE_BITS).reinterpretAsDoubles().fma(cognitive, minusCognitive);
                toGuide = bits.lanewise(LSHL, Streams.SECOND_DRAW_SHIFT)
                        .and(MANTISSA)
                        .or(ONE_BITS)
                        .reinterpretAsDoubles()
                        .fma(social, minusSocial);

                // Sizes order as their bits do, so one integer minimum caps the speed, and NaN with it.
                LongVector signed = v.reinterpretAsLongs();
                v = signed.and(Long.MAX_VALUE)
                        .min(DoubleVector.broadcast(DOUBLES, b[terms + Motion.TERMS * d + 1])
                                .reinterpretAsLongs())
                        .or(signed.and(Long.MIN_VALUE))
                        .reinterpretAsDoubles();

                DoubleVector lower = DoubleVector.broadcast(DOUBLES, b[terms + Motion.TERMS * d + 2]);
                DoubleVector upper = DoubleVector.broadcast(DOUBLES, b[terms + Motion.TERMS * d + 3]);
                DoubleVector free = x.add(v);
                VectorMask<Double> below = free.compare(LT, lower);
                VectorMask<Double> above = free.compare(GT, upper);
                free.blend(lower, below).blend(upper, above).intoArray(b, positions + at);
                v.mul(-0.5, below.or(above)).intoArray(b, velocities + at);
            }
            first.intoArray(streams, stream + lane);
            second.intoArray(streams, stream + WIDTH + lane);
        }
    }
}
