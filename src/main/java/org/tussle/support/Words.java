package org.tussle.support;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Small pieces of English for messages. */
public final class Words {
    private Words() {}

    public static String count(long count, String noun) {
        return Numbers.grouped((double) count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** Joins items as in "a, b and c". */
    public static String list(Collection<String> items) {
        return list(items, "and");
    }

    public static String list(Collection<String> items, String conjunction) {
        List<String> all = List.copyOf(items);
        int last = all.size() - 1;
        return last < 1
                ? String.join("", all)
                : String.join(", ", all.subList(0, last)) + " " + conjunction + " " + all.get(last);
    }

    /** A sentence that offers the nearest known word, or else lists them. It starts with a space. */
    public static String suggest(String word, Collection<String> known) {
        String typed = word.toLowerCase(Locale.ROOT);
        String best = null;
        int least = word.length() > 100 ? 0 : word.length() / 3 + 2;
        for (String candidate : known) {
            int edits = edits(typed, candidate.toLowerCase(Locale.ROOT));
            if (edits < least && edits < Math.max(word.length(), candidate.length())) {
                best = candidate;
                least = edits;
            }
        }
        if (best != null) {
            return " Did you mean '" + best + "'?" + (least == 0 ? " Letter case matters." : "");
        }
        return known.isEmpty() || known.size() > 20 ? "" : " The choices are: " + String.join(", ", known) + ".";
    }

    /** Levenshtein's distance. */
    private static int edits(String a, String b) {
        if (Math.abs(a.length() - b.length()) > 40) {
            return Integer.MAX_VALUE;
        }
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }
}
