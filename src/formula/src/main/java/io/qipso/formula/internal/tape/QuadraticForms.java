package io.qipso.formula.internal.tape;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.math.BinaryOperation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Sums of products of affine terms, as a quadratic form is when it is given term by term. Its Hessian is constant, and
 * Cholesky's method within the matrix's envelope shows whether that is semidefinite.
 */
final class QuadraticForms {
    /** Beyond these many entries or steps for all the forms together, the rest are left unknown. */
    private static final int MOST_ENTRIES = 4_000_000;

    private static final double MOST_WORK = 5e8;

    /** A form is semidefinite if it is so once each diagonal entry has gained this share of itself, which covers rounding. */
    private static final double ROUNDING = 1e-13;

    /** The variables of one form in order, and where each one's row ends in the envelope. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Form(int[] variables, int[] ends) {}

    private final Tape tape;
    private final BitSet affine = new BitSet();
    private final @Nullable Form[] forms;
    private final @Nullable SparseSlopes slopes;
    private final double[] origin;
    private final double[] rows;

    /** Each variable's place in the form in hand. */
    private final int[] places;

    /** The nodes under the form in hand, the last first, and the weight that each has in it. */
    private final int[] under;

    private final double[] weights;
    private final BitSet pending;
    private double[] envelope = {};
    private boolean wasHomogeneous;

    QuadraticForms(Tape tape) {
        this.tape = tape;
        BitSet heads = findHeads();
        Sparsity sparsity = heads.isEmpty() ? null : Sparsity.of(tape);
        slopes = sparsity == null ? null : new SparseSlopes(sparsity);
        int size = sparsity == null ? 0 : tape.size();
        forms = new Form[size];
        under = new int[size];
        weights = new double[size];
        pending = new BitSet(size);
        origin = new double[tape.variables];
        places = new int[tape.variables];
        rows = new double[sparsity == null ? 0 : sparsity.columns.length];
        double work = 0;
        for (int head = heads.nextSetBit(0);
                sparsity != null && head >= 0 && work < MOST_WORK;
                head = heads.nextSetBit(head + 1)) {
            work += plan(head, sparsity, MOST_WORK - work);
        }
    }

    /** The sums with a product of two different affine terms, that are rows or that something other than a sum reads. */
    private BitSet findHeads() {
        BitSet crossed = new BitSet();
        BitSet heads = new BitSet();
        for (int node = 0; node < tape.size(); node++) {
            boolean isSum = tape.kind(node) == Graph.Kind.FOLD;
            boolean isAffine = isSum || tape.start(node) == tape.start(node + 1);
            boolean isCrossed = isProduct(node) && tape.first(node) != tape.last(node);
            for (int edge = tape.start(node); edge < tape.start(node + 1); edge++) {
                isAffine &= affine.get(tape.operand(edge));
                isCrossed |= isSum && crossed.get(tape.operand(edge));
                if (!isSum && crossed.get(tape.operand(edge))) {
                    heads.set(tape.operand(edge));
                }
            }
            affine.set(node, isAffine);
            crossed.set(node, isCrossed);
        }
        for (int row = 0; row < tape.roots.size(); row++) {
            heads.set(tape.roots.get(row), crossed.get(tape.roots.get(row)));
        }
        return heads;
    }

    private boolean isProduct(int node) {
        return tape.is(node, BinaryOperation.MULTIPLY) && affine.get(tape.first(node)) && affine.get(tape.last(node));
    }

    /** Lists the terms that a head adds up, each once with its whole weight, and returns how many there are. */
    private int gather(int head) {
        int count = 0;
        pending.set(head);
        weights[head] = 1;
        for (int node = head; node >= 0; node = pending.previousSetBit(node)) {
            pending.clear(node);
            if (tape.kind(node) != Graph.Kind.FOLD || affine.get(node)) {
                under[count++] = node;
                continue;
            }
            for (int edge = tape.start(node); edge < tape.start(node + 1); edge++) {
                int term = tape.operand(edge);
                weights[term] = (pending.get(term) ? weights[term] : 0)
                        + weights[node] * tape.constants.weight(tape.weight(edge));
                pending.set(term);
            }
        }
        return count;
    }

    /** Returns the work that the form's test takes, and keeps the form if that is within the limit. */
    private double plan(int head, Sparsity sparsity, double limit) {
        int[] variables = Arrays.copyOfRange(sparsity.variables, sparsity.starts[head], sparsity.starts[head + 1]);
        Arrays.sort(variables);
        int[] widths = new int[variables.length];
        place(variables);
        double work = (double) head / Long.SIZE;
        for (int i = gather(head) - 1; i >= 0; i--) {
            int product = under[i];
            int first = variables.length;
            for (int k = sparsity.starts[product]; isProduct(product) && k < sparsity.starts[product + 1]; k++) {
                first = Math.min(first, places[sparsity.variables[k]]);
            }
            for (int k = sparsity.starts[product]; isProduct(product) && k < sparsity.starts[product + 1]; k++) {
                widths[places[sparsity.variables[k]]] =
                        Math.max(widths[places[sparsity.variables[k]]], places[sparsity.variables[k]] - first);
            }
            work += isProduct(product)
                    ? (double) sparsity.length(tape.first(product)) * sparsity.length(tape.last(product))
                    : 1;
        }
        long entries = 0;
        int[] ends = new int[variables.length + 1];
        for (int i = 0; i < variables.length; i++) {
            entries += widths[i] + 1;
            ends[i + 1] = (int) entries;
            work += 0.5 * widths[i] * widths[i];
        }
        if (entries <= MOST_ENTRIES && work <= limit) {
            forms[head] = new Form(variables, ends);
            envelope = envelope.length < entries ? new double[(int) entries] : envelope;
        }
        return work;
    }

    private void place(int[] variables) {
        for (int i = 0; i < variables.length; i++) {
            places[variables[i]] = i;
        }
    }

    boolean has(int node) {
        return node < forms.length && forms[node] != null;
    }

    /** Follows the tape's constants. An affine term's slopes are the same everywhere, and its value at the origin is its constant. */
    void refresh() {
        if (slopes != null) {
            slopes.at(origin, 0, rows);
        }
    }

    /** Whether the form that was tested last had no terms but products that vanish at the origin, and constants of at least 0. */
    boolean wasHomogeneous() {
        return wasHomogeneous;
    }

    int bend(int head, Convexity others) {
        Form form = Objects.requireNonNull(forms[head]);
        SparseSlopes at = Objects.requireNonNull(slopes);
        place(form.variables);
        Arrays.fill(envelope, 0, form.ends[form.variables.length], 0);
        int bend = Convexity.AFFINE;
        wasHomogeneous = true;
        for (int i = gather(head) - 1; i >= 0; i--) {
            int term = under[i];
            if (isProduct(term)) {
                add(form, at, tape.first(term), tape.last(term), weights[term]);
                wasHomogeneous &= at.values[tape.first(term)] == 0 && at.values[tape.last(term)] == 0;
            } else {
                bend |= Convexity.flipped(others.bend(term), weights[term] < 0);
                wasHomogeneous &= at.sparsity.length(term) == 0 && weights[term] * at.values[term] >= 0;
            }
        }
        double trace = 0;
        for (int i = 1; i < form.ends.length; i++) {
            trace += envelope[form.ends[i] - 1];
        }
        return isSemidefinite(form.ends, trace < 0 ? -1 : 1)
                ? bend | (trace < 0 ? Convexity.CONCAVE : Convexity.CONVEX)
                : Convexity.UNKNOWN;
    }

    private void add(Form form, SparseSlopes at, int a, int b, double weight) {
        Sparsity sparsity = at.sparsity;
        for (int k = sparsity.starts[a]; k < sparsity.starts[a + 1]; k++) {
            for (int l = sparsity.starts[b]; l < sparsity.starts[b + 1]; l++) {
                int i = places[sparsity.variables[k]];
                int j = places[sparsity.variables[l]];
                envelope[form.ends[Math.max(i, j) + 1] - 1 - Math.abs(i - j)] +=
                        (i == j ? 2 : 1) * weight * at.entries[k] * at.entries[l];
            }
        }
    }

    /** Overwrites the envelope with the factor of the matrix times the sign. */
    private boolean isSemidefinite(int[] ends, double sign) {
        for (int i = 0; i + 1 < ends.length; i++) {
            int row = ends[i + 1] - 1 - i;
            for (int j = ends[i] - row; j <= i; j++) {
                int other = ends[j + 1] - 1 - j;
                double rest = sign * envelope[row + j] * (j == i ? 1 + ROUNDING : 1);
                for (int k = Math.max(ends[i] - row, ends[j] - other); k < j; k++) {
                    rest -= envelope[row + k] * envelope[other + k];
                }
                envelope[row + j] = j == i ? Math.sqrt(rest) : rest == 0 ? 0 : rest / envelope[other + j];
                if (!Double.isFinite(envelope[row + j])) {
                    return false;
                }
            }
        }
        return true;
    }
}
