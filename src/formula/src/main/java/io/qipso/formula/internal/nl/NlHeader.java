package io.qipso.formula.internal.nl;

import io.qipso.formula.internal.text.Limits;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;

/** The ten lines that open an .nl file. */
final class NlHeader {
    private static final int LINES = 10;
    private static final int WORDS = 6;
    private static final int BIG_ENDIAN = 2;

    final int variables;
    final int constraints;
    final int objectives;
    final int definitions;

    /** The entries that the segments J and G must have in all. */
    final long linearTerms;

    final BitSet integers = new BitSet();
    final BitSet binaries = new BitSet();

    NlHeader(NlInput in) {
        char format = in.hasMore() ? in.letter() : ' ';
        if (format != 'g' && format != 'b') {
            throw in.error("this is no .nl file, which starts with g or b");
        }
        in.endLine();
        int[][] counts = new int[LINES + 1][WORDS];
        for (int line = 2; line <= LINES; line++) {
            for (int i = 0; i < WORDS && (i < 2 || in.hasWord()); i++) {
                counts[line][i] = in.index("a count in the header", Integer.MAX_VALUE);
            }
            in.endLine();
        }
        variables = counts[2][0];
        constraints = counts[2][1];
        objectives = counts[2][2];
        linearTerms = (long) counts[8][0] + counts[8][1];
        long defined = Arrays.stream(counts[10]).asLongStream().sum();
        if (variables > Limits.VARIABLES) {
            throw in.error("the model has " + variables + " variables, and the limit is " + Limits.VARIABLES);
        } else if (linearTerms + variables + constraints + objectives + defined > in.left()) {
            throw in.error("the header promises more than the file holds, so the file is cut short or damaged");
        }
        definitions = (int) defined;
        refuse(in, counts[2][5], "logical constraints");
        refuse(in, counts[3][2], "complementarity constraints");
        refuse(in, counts[6][1], "imported functions");
        markIntegers(in, counts[5], counts[7]);
        if (format == 'b') {
            in.becomeBinary(counts[6][2] == BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        }
    }

    private static void refuse(NlInput in, int count, String what) {
        if (count > 0) {
            throw in.error("the model has " + what + ", which qipso does not support");
        }
    }

    /**
     * The variables come in groups: non-linear in constraints and objectives, in constraints alone, in objectives alone, and linear.
     * Each ends with its integers, and the linear ones with binaries and then other integers.
     */
    private void markIntegers(NlInput in, int[] nonLinear, int[] discrete) {
        int[] ends = {nonLinear[2], nonLinear[0], Math.max(nonLinear[0], nonLinear[1]), variables};
        long[] counts = {discrete[2], discrete[3], discrete[4], (long) discrete[0] + discrete[1]};
        for (int group = 0; group < ends.length; group++) {
            if (ends[group] > variables || counts[group] > ends[group] - (group == 0 ? 0 : ends[group - 1])) {
                throw in.error("the header's counts of non-linear and integer variables do not fit together");
            }
            integers.set(ends[group] - (int) counts[group], ends[group]);
        }
        binaries.set(variables - discrete[1] - discrete[0], variables - discrete[1]);
    }
}
