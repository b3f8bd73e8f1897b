package io.qipso.internal.vector;

import static io.qipso.internal.layout.Tiles.WIDTH;
import static io.qipso.internal.math.Coefficients.ONE_BITS;
import static io.qipso.internal.vector.Lanes.LANES;
import static io.qipso.internal.vector.Lanes.LONGS;
import static io.qipso.internal.vector.Lanes.all;
import static io.qipso.internal.vector.Lanes.load;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;

import io.qipso.internal.layout.Box;
import io.qipso.internal.layout.Tiles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/** The kernels on several objectives. */
final class VectorFront {
    private VectorFront() {}

    /** The sign of a difference serves as a comparison, and needs no mask. */
    static void cover(double[] b, int members, int tiles, int objectives, int costs, int out) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            LongVector escapes = LongVector.broadcast(LONGS, -1);
            // Up to three objectives are written out, since a loop over so few costs several times what it does.
            int second = Math.min(1, objectives - 1);
            int third = Math.min(2, objectives - 1);
            DoubleVector firstCost = all(b[costs]);
            DoubleVector secondCost = all(b[costs + Math.max(0, second)]);
            DoubleVector thirdCost = all(b[costs + Math.max(0, third)]);
            int few = objectives > 0 && objectives <= 3 ? tiles : 0;
            for (int tile = 0; tile < few; tile++) {
                int at = members + tile * objectives * WIDTH + lane;
                escapes = escapes.and(firstCost
                        .sub(load(b, at))
                        .reinterpretAsLongs()
                        .or(secondCost.sub(load(b, at + second * WIDTH)).reinterpretAsLongs())
                        .or(thirdCost.sub(load(b, at + third * WIDTH)).reinterpretAsLongs()));
            }
            for (int tile = few; tile < tiles; tile++) {
                LongVector below = LongVector.zero(LONGS);
                for (int k = 0; k < objectives; k++) {
                    below = below.or(all(b[costs + k])
                            .sub(load(b, members + (tile * objectives + k) * WIDTH + lane))
                            .reinterpretAsLongs());
                }
                escapes = escapes.and(below);
            }
            escapes.and(Long.MIN_VALUE).or(ONE_BITS).reinterpretAsDoubles().intoArray(b, out + lane);
        }
    }

    static void scalarize(double[] b, int costs, int objectives, int weights, int sets, int out) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            DoubleVector least = all(Double.POSITIVE_INFINITY);
            DoubleVector chosen = all(0);
            // Written out for a few objectives, as above.
            int second = Math.max(0, Math.min(1, objectives - 1));
            int third = Math.max(0, Math.min(2, objectives - 1));
            DoubleVector firstCost = load(b, costs + lane);
            DoubleVector secondCost = load(b, costs + second * WIDTH + lane);
            DoubleVector thirdCost = load(b, costs + third * WIDTH + lane);
            int few = objectives > 0 && objectives <= 3 ? sets : 0;
            DoubleVector place = all(0);
            for (int set = 0, at = weights; set < few; set++, at += objectives) {
                DoubleVector largest = larger(
                        larger(larger(all(0), firstCost.mul(all(b[at]))), secondCost.mul(all(b[at + second]))),
                        thirdCost.mul(all(b[at + third])));
                VectorMask<Double> isLess = largest.compare(LT, least);
                chosen = chosen.blend(place, isLess);
                least = least.blend(largest, isLess);
                place = place.add(1);
            }
            for (int set = few; set < sets; set++) {
                DoubleVector largest = all(0);
                for (int k = 0; k < objectives; k++) {
                    largest = larger(
                            largest, load(b, costs + k * WIDTH + lane).mul(all(b[weights + set * objectives + k])));
                }
                VectorMask<Double> isLess = largest.compare(LT, least);
                chosen = chosen.blend(all(set), isLess);
                least = least.blend(largest, isLess);
            }
            chosen.intoArray(b, out + lane);
        }
    }

    static void recombine(
            double[] b,
            int out,
            int base,
            int first,
            double firstShare,
            int second,
            double secondShare,
            int lots,
            double rate,
            Box box) {
        DoubleVector firstShares = all(firstShare);
        DoubleVector secondShares = all(secondShare);
        DoubleVector rates = all(rate);
        int end = Tiles.padded(box.dimension());
        for (int at = 0; at < end; at += LANES) {
            DoubleVector x = load(b, base + at);
            DoubleVector moved = load(b, first + at)
                    .sub(x)
                    .fma(firstShares, load(b, second + at).sub(x).fma(secondShares, x));
            DoubleVector raised = larger(load(b, box.lower() + at), moved);
            DoubleVector upper = load(b, box.upper() + at);
            x.blend(
                            upper.blend(raised, raised.compare(LT, upper)),
                            load(b, lots + at).compare(LT, rates))
                    .intoArray(b, out + at);
        }
    }

    /** Unlike {@code max}, it passes over NaN in the second. */
    private static DoubleVector larger(DoubleVector first, DoubleVector second) {
        return first.blend(second, second.compare(GT, first));
    }
}
