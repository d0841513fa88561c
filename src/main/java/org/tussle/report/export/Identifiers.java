package org.tussle.report.export;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.tussle.model.Model;
import org.tussle.report.math.Greek;

/** Gives each of a scenario's names a distinct ASCII identifier that means nothing else in the target. */
final class Identifiers {
    /** What a target allows. The reserved words are separated by spaces. */
    record Rules(String reserved, int longest, boolean ignoresCase, boolean allowsDots) {
        static Rules reserving(String reserved) {
            return new Rules(reserved, 200, false, false);
        }
    }

    private final Rules rules;
    private final Map<String, String> builtIn = new LinkedHashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final Map<String, String> given = new LinkedHashMap<>();

    /** Names that can stay as they are choose first. */
    Identifiers(Rules rules, Collection<String> names) {
        this.rules = rules;
        for (String word : rules.reserved.split("\\s+", -1)) {
            take(word);
        }
        for (String name : names) {
            if (name.length() <= rules.longest && ascii(name).equals(name) && take(name)) {
                given.put(name, name);
            }
        }
        for (String name : names) {
            if (!given.containsKey(name)) {
                given.put(name, fresh(name));
            }
        }
    }

    /** The same, where the target has its own spellings of the time and of pi. */
    static Identifiers of(Rules rules, Collection<String> names, Model model, String time, String pi) {
        Map<String, String> spelt = new LinkedHashMap<>();
        names.stream().filter(model::isTime).forEach(name -> spelt.put(name, time));
        names.stream().filter(model::isPi).forEach(name -> spelt.put(name, pi));
        Rules wider = new Rules(
                rules.reserved + " " + String.join(" ", spelt.values()),
                rules.longest,
                rules.ignoresCase,
                rules.allowsDots);
        Identifiers identifiers = new Identifiers(
                wider, names.stream().filter(name -> !spelt.containsKey(name)).toList());
        identifiers.builtIn.putAll(spelt);
        return identifiers;
    }

    String of(String name) {
        return requireNonNull(given.getOrDefault(name, builtIn.get(name)), name);
    }

    /** A new identifier that looks like this name. */
    String fresh(String name) {
        String stem = ascii(name);
        for (int copy = 1; ; copy++) {
            String suffix = copy == 1 ? "" : "_" + copy;
            String candidate = shortened(stem, rules.longest - suffix.length()) + suffix;
            if (take(candidate)) {
                return candidate;
            }
        }
    }

    /** The names that changed by more than a dot. */
    List<String> renamed() {
        return given.keySet().stream()
                .filter(name -> !of(name).equals(name) && !of(name).equals(name.replace('.', '_')))
                .toList();
    }

    private boolean take(String identifier) {
        return taken.add(rules.ignoresCase ? identifier.toLowerCase(Locale.ROOT) : identifier);
    }

    private String ascii(String name) {
        StringBuilder text = new StringBuilder();
        Normalizer.normalize(name, Normalizer.Form.NFKD).codePoints().forEach(c -> {
            if (c < 128) {
                text.append(Character.isLetterOrDigit(c) || (c == '.' && rules.allowsDots) ? (char) c : '_');
            } else if (Character.getType(c) != Character.NON_SPACING_MARK) {
                text.append(Greek.name(c).orElse("u" + Integer.toHexString(c)));
            }
        });
        return text.isEmpty() || !Character.isLetter(text.charAt(0)) ? "x" + text : text.toString();
    }

    /** Cuts the longest word first, so that {@code predators_hawk} keeps some of each. */
    private static String shortened(String name, int length) {
        String[] words = name.split("_", -1);
        for (int excess = name.length() - length; excess > 0; excess--) {
            int longest = 0;
            for (int w = 1; w < words.length; w++) {
                longest = words[w].length() > words[longest].length() ? w : longest;
            }
            if (words[longest].length() < 2) {
                return String.join("_", words).substring(0, length);
            }
            words[longest] = words[longest].substring(0, words[longest].length() - 1);
        }
        return String.join("_", words);
    }
}
