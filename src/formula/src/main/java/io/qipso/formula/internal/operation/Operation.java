package io.qipso.formula.internal.operation;

import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One operation's definition. {@link Operations} has them all, and changes none once it has loaded. */
public final class Operation {
    /** What a formula calls it, or empty for an operator. */
    public final String name;

    public final int arity;

    /** Its number among those of its arity. That of one which the engine has is its ordinal there. */
    public final int code;

    /** Unknown for an operation of two operands. */
    public final Profile profile;

    /** Null if the engine has the operation. Else it is made of some that the engine has, and so runs in the lanes too. */
    public final @Nullable Rule recipe;

    private final @Nullable UnaryOperation unary;
    private final @Nullable BinaryOperation binary;
    private final Rule[] slopes;
    private final Rule[] bends = {Rule.ZERO, Rule.ZERO, Rule.ZERO};

    Operation(String name, int code, @Nullable Rule recipe, Profile profile, Rule... slopes) {
        this.name = name;
        this.code = code;
        this.recipe = recipe;
        this.profile = profile;
        this.slopes = slopes;
        arity = slopes.length;
        unary = recipe == null && arity == 1 ? UnaryOperation.values()[code] : null;
        binary = recipe == null && arity == 2 ? BinaryOperation.values()[code] : null;
    }

    /** Call it once all the first derivatives are there. */
    void deriveBends() {
        for (int first = 0; first < arity; first++) {
            for (int second = first; second < arity; second++) {
                bends[first + second] = slopes[first].slope(second, slopes[second]);
            }
        }
    }

    /** {@code b} means nothing to an operation of one operand. */
    public double apply(double a, double b) {
        return binary != null
                ? binary.apply(a, b)
                : unary != null
                        ? unary.apply(a)
                        : Objects.requireNonNull(recipe).at(a, b, 0);
    }

    /** The derivative along the first operand or the second. */
    public Rule slope(int operand) {
        return slopes[operand];
    }

    /** A second derivative, by how many of its two directions are along the second operand. */
    public Rule bend(int alongSecond) {
        return bends[alongSecond];
    }
}
