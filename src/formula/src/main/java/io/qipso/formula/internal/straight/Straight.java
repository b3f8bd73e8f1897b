package io.qipso.formula.internal.straight;

import io.qipso.formula.internal.compile.Table;
import io.qipso.formula.internal.operation.Operation;
import io.qipso.formula.internal.operation.Operations;
import io.qipso.formula.internal.operation.Rule;
import io.qipso.internal.model.IntList;
import io.qipso.math.BinaryOperation;
import java.util.ArrayList;
import java.util.List;

/** Gathers operations on single numbers, in order. Equal ones are stored once, and exact identities are folded. */
public final class Straight implements Rule.Sink {
    /** Thrown once the code is too long to be worth its memory. */
    public static final class TooLong extends RuntimeException {
        private static final long serialVersionUID = 1;

        TooLong() {
            super(null, null, false, false);
        }
    }

    /** A step's kinds. Its code, and its operands a, b and c, are explained beside each. */
    enum Kind {
        /** The bits of the number are a and b. */
        LITERAL,
        /** The workspace at a. */
        INPUT,
        /** The array {@code code} at a plus b times the turn. */
        DATUM,
        TURN,
        UNARY,
        BINARY,
        SELECT,
        /** The table {@code code} at a and b. */
        LOOKUP
    }

    /** A step is its kind, its code, and a, b and c. */
    static final int FIELDS = 5;

    private static final int LONGEST = 4_000_000;

    /** Longer code is never generated, so little would be gained by looking for equal steps. */
    private static final int LONGEST_SEARCHED = 100_000;

    final IntList steps = new IntList();
    final List<double[]> arrays = new ArrayList<>();
    final List<Table> tables = new ArrayList<>();
    private final int[] known = new int[1 << 12];
    private final IntList sameHash = new IntList();

    public int size() {
        return steps.size() / FIELDS;
    }

    private int add(Kind kind, int code, int a, int b, int c) {
        int hash = ((((kind.ordinal() * 64 + code) * 0x9E3779B1 + a) * 0x9E3779B1 + b + 31 * c) * 0x9E3779B1) >>> 20;
        for (int step = size() < LONGEST_SEARCHED ? known[hash] - 1 : -1; step >= 0; step = sameHash.get(step) - 1) {
            int at = step * FIELDS;
            if (steps.get(at + 2) == a
                    && steps.get(at + 3) == b
                    && steps.get(at + 4) == c
                    && steps.get(at + 1) == code
                    && steps.get(at) == kind.ordinal()) {
                return step;
            }
        }
        if (size() == LONGEST) {
            throw new TooLong();
        }
        if (size() < LONGEST_SEARCHED) {
            sameHash.add(known[hash]);
            known[hash] = size() + 1;
        }
        steps.add(kind.ordinal()).add(code).add(a).add(b).add(c);
        return size() - 1;
    }

    @Override
    public int literal(double value) {
        long bits = Double.doubleToRawLongBits(value);
        return add(Kind.LITERAL, 0, (int) (bits >>> Integer.SIZE), (int) bits, 0);
    }

    static double number(int high, int low) {
        return Double.longBitsToDouble((long) high << Integer.SIZE | Integer.toUnsignedLong(low));
    }

    /** NaN unless the step is a literal. */
    private double valueOf(int step) {
        int at = step * FIELDS;
        return steps.get(at) == Kind.LITERAL.ordinal() ? number(steps.get(at + 2), steps.get(at + 3)) : Double.NaN;
    }

    public int input(int offset) {
        return add(Kind.INPUT, 0, offset, 0, 0);
    }

    /** An element of an array that is read as the code runs, so that it follows the parameters. */
    public int datum(double[] array, int offset, int step) {
        return add(Kind.DATUM, placeIn(arrays, array), offset, step, 0);
    }

    public int turn() {
        return add(Kind.TURN, 0, 0, 0, 0);
    }

    public int lookUp(Table table, int row, int column) {
        return add(Kind.LOOKUP, placeIn(tables, table), row, column, 0);
    }

    private static <T> int placeIn(List<T> list, T item) {
        if (!list.contains(item)) {
            list.add(item);
        }
        return list.indexOf(item);
    }

    public int apply(BinaryOperation operation, int a, int b) {
        return apply(Operations.of(operation), a, b);
    }

    @Override
    public int apply(Operation operation, int a, int b) {
        if (operation.recipe != null) {
            return operation.recipe.write(this, a, b, a);
        } else if (!Double.isNaN(valueOf(a)) && (operation.arity == 1 || !Double.isNaN(valueOf(b)))) {
            return literal(operation.apply(valueOf(a), operation.arity == 1 ? 0 : valueOf(b)));
        } else if (operation.arity == 1) {
            return add(Kind.UNARY, operation.code, a, a, 0);
        } else if (operation.code == BinaryOperation.MULTIPLY.ordinal()) {
            return valueOf(a) == 1
                    ? b
                    : valueOf(b) == 1 ? a : add(Kind.BINARY, operation.code, Math.min(a, b), Math.max(a, b), 0);
        } else if (operation.code == BinaryOperation.ADD.ordinal()
                && (isZero(a) || isZero(b))
                && isNeverMinusZero(isZero(a) ? b : a)) {
            return isZero(a) ? b : a;
        }
        return add(Kind.BINARY, operation.code, a, b, 0);
    }

    private boolean isZero(int step) {
        return valueOf(step) == 0;
    }

    /** Adding 0 changes nothing but -0, which a square never is, nor a sum that began at 0. */
    private boolean isNeverMinusZero(int step) {
        int first = step;
        while (is(first, BinaryOperation.ADD)) {
            first = steps.get(first * FIELDS + 2);
        }
        return Double.compare(valueOf(first), 0.0) == 0
                || (is(first, BinaryOperation.MULTIPLY)
                        && steps.get(first * FIELDS + 2) == steps.get(first * FIELDS + 3));
    }

    private boolean is(int step, BinaryOperation operation) {
        return steps.get(step * FIELDS) == Kind.BINARY.ordinal() && steps.get(step * FIELDS + 1) == operation.ordinal();
    }

    @Override
    public int select(int condition, int whenTrue, int whenFalse) {
        if (whenTrue == whenFalse || !Double.isNaN(valueOf(condition))) {
            return valueOf(condition) == 0 ? whenFalse : whenTrue;
        }
        return add(Kind.SELECT, 0, condition, whenTrue, whenFalse);
    }
}
