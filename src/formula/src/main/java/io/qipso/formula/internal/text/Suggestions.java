package io.qipso.formula.internal.text;

import java.util.Collection;
import java.util.Locale;
import java.util.TreeSet;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds what a misspelt name was meant to be. */
public final class Suggestions {
    private static final int MAX_EDITS = 3;

    private Suggestions() {}

    /** A phrase that names the nearest match, or nothing if none is near. */
    public static String nearest(String name, Collection<String> known) {
        LevenshteinDistance distance = new LevenshteinDistance(Math.min(MAX_EDITS, (name.length() + 1) / 2));
        String best = null;
        int fewest = Integer.MAX_VALUE;
        for (String candidate : new TreeSet<>(known)) {
            int edits = distance.apply(name.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
            if (edits >= 0 && edits < fewest) {
                best = candidate;
                fewest = edits;
            }
        }
        return best == null ? "" : "; did you mean '" + best + "'?";
    }
}
