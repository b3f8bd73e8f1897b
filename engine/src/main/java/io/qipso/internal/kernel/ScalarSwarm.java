package io.qipso.internal.kernel;

import static io.qipso.internal.layout.Tiles.WIDTH;
import static io.qipso.internal.math.Fma.fma;

import io.qipso.internal.layout.Box;
import io.qipso.internal.layout.Region;

/** The scalar twins of the swarm kernels: the same operations in the same order. */
final class ScalarSwarm {
    private ScalarSwarm() {}

    static void uniform(double[] b, int out, Box box, long[] streams, int stream) {
        for (int d = 0; d < box.dimension(); d++) {
            for (int lane = 0; lane < WIDTH; lane++) {
                b[out + d * WIDTH + lane] = draw(b[box.lower() + d], b[box.upper() + d], streams, stream + lane);
            }
        }
    }

    private static double draw(double lower, double upper, long[] streams, int at) {
        return clamp(fma(Streams.oneToTwo(Streams.next(streams, at)) - 1, upper - lower, lower), lower, upper);
    }

    /** NaN ends on the lower bound, so it never reaches an objective. */
    private static double clamp(double x, double lower, double upper) {
        double raised = x > lower ? x : lower;
        return raised < upper ? raised : upper;
    }

    static void reflect(double[] b, int positions, int velocities, Box box) {
        for (int d = 0; d < box.dimension(); d++) {
            double lower = b[box.lower() + d];
            double upper = b[box.upper() + d];
            for (int at = d * WIDTH; at < (d + 1) * WIDTH; at++) {
                double x = b[positions + at];
                double wall = clamp(x, lower, upper);
                b[positions + at] = clamp(wall + (wall - x), lower, upper);
                b[velocities + at] = wall == x ? b[velocities + at] : -b[velocities + at];
            }
        }
    }

    static void redraw(double[] b, int positions, Box box, long[] streams, int stream) {
        for (int d = 0; d < box.dimension(); d++) {
            double lower = b[box.lower() + d];
            double upper = b[box.upper() + d];
            for (int lane = 0; lane < WIDTH; lane++) {
                int at = positions + d * WIDTH + lane;
                double fresh = draw(lower, upper, streams, stream + lane);
                b[at] = b[at] >= lower && b[at] <= upper ? b[at] : fresh;
            }
        }
    }

    static void keep(double[] b, int from, int to, int rows, int flags) {
        for (int lane = 0; lane < WIDTH; lane++) {
            if (b[flags + lane] != 0) {
                for (int row = 0; row < rows; row++) {
                    b[to + row * WIDTH + lane] = b[from + row * WIDTH + lane];
                }
            }
        }
    }

    static void broadcast(double[] b, int vector, int out, int dimension) {
        for (int d = 0; d < dimension; d++) {
            double value = b[vector + d];
            for (int lane = 0; lane < WIDTH; lane++) {
                b[out + d * WIDTH + lane] = value;
            }
        }
    }

    static void moments(double[] b, Region points, int tiles, int from, int count, int weights, int center, int out) {
        int tileLength = points.rows() * WIDTH;
        for (int d = from; d < from + count; d++) {
            for (int lane = 0; lane < WIDTH; lane++) {
                double sum = 0;
                double squares = 0;
                int at = points.offset() + d * WIDTH + lane;
                for (int tile = 0; tile < tiles; tile++, at += tileLength) {
                    double offset = b[at] - b[center + d];
                    double weighted = offset * b[weights + tile * WIDTH + lane];
                    sum += weighted;
                    squares = fma(weighted, offset, squares);
                }
                b[out + 2 * d * WIDTH + lane] = sum;
                b[out + (2 * d + 1) * WIDTH + lane] = squares;
            }
        }
    }

    static void distances(double[] b, int positions, int dimension, int center, int out) {
        for (int lane = 0; lane < WIDTH; lane++) {
            double sum = 0;
            for (int d = 0; d < dimension; d++) {
                double offset = b[positions + d * WIDTH + lane] - b[center + d];
                sum = fma(offset, offset, sum);
            }
            b[out + lane] = Math.sqrt(sum);
        }
    }

    static void crossover(double[] b, int leader, int first, int second, int gaps, double grain, Box box) {
        for (int lane = 0; lane < WIDTH; lane++) {
            double firstGap = b[gaps + lane];
            double secondGap = b[gaps + WIDTH + lane];
            for (int d = 0; d < box.dimension(); d++) {
                int at = d * WIDTH + lane;
                double origin = b[leader + d];
                double toFirst = b[first + at] - origin;
                double toSecond = b[second + at] - origin;
                double p = toFirst * secondGap;
                double q = toSecond * firstGap;
                double step = (p * toFirst - q * toSecond) * 0.5 / (p - q) + grain - grain;
                double vertex = origin + (Math.abs(step) <= Double.MAX_VALUE ? step : 0);
                b[first + at] = clamp(vertex, b[box.lower() + d], b[box.upper() + d]);
            }
        }
    }

    static void keepBetter(double[] b, int from, int to, int rows, int scores, int bestScores) {
        for (int lane = 0; lane < WIDTH; lane++) {
            if (b[scores + lane] < b[bestScores + lane]) {
                for (int row = 0; row < rows; row++) {
                    b[to + row * WIDTH + lane] = b[from + row * WIDTH + lane];
                }
                for (int at = lane; at < 3 * WIDTH; at += WIDTH) {
                    b[bestScores + at] = b[scores + at];
                }
            }
        }
    }

    static void score(double[] b, int scores, double[] values, double sign) {
        for (int lane = 0; lane < WIDTH; lane++) {
            double value = values[lane];
            boolean failed = Double.isNaN(value);
            b[scores + lane] = failed ? Double.POSITIVE_INFINITY : value * sign;
            b[scores + WIDTH + lane] = value;
            b[scores + 2 * WIDTH + lane] = failed ? Double.POSITIVE_INFINITY : 0;
        }
    }

    static void around(double[] b, int tile, int centre, int scale, double grain, Box box) {
        for (int d = 0; d < box.dimension(); d++) {
            for (int at = tile + d * WIDTH; at < tile + (d + 1) * WIDTH; at++) {
                b[at] = clamp(
                        fma(b[at], b[scale + d], b[centre + d]) + grain - grain,
                        b[box.lower() + d],
                        b[box.upper() + d]);
            }
        }
    }
}
