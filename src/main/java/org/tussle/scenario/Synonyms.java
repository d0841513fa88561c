package org.tussle.scenario;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.tussle.support.Words;

/** The words that ecologists, and other programs, use for things that a scenario calls something else. */
final class Synonyms {
    /** Each of our words, and then the others. */
    private static final String TABLE = """
            kill: eat eats consume catch capture hunt attack predation prey_on
            death: die dies mortality starve remove
            birth: reproduce reproduction breed born offspring
            growth: grow
            imitation: replicator replicator-dynamics imitate copy proportional
            discrete-replicator: replicator wright-fisher
            logit: softmax
            fermi: pairwise pairwise-comparison
            best-response: best-reply
            until: time tmax t_max t_end end stop duration generations steps
            replicates: runs reps replications trials
            step: dt
            size: n individuals population
            exact: gillespie ssa
            leap: tau tau-leaping
            populations: species
            parameters: params constants
            events: reactions processes
            who: actor
            meets: partner with target victim
            then: effect effects action do
            initial: start density
            against: opponent opponents
            payoff: matrix
            exploration: mutation
            sharpness: beta intensity""";

    private Synonyms() {}

    /** Which of the known words is meant by another, if any. */
    static Optional<String> meant(String word, Collection<String> known) {
        return TABLE.lines()
                .map(line -> List.of(line.split(":? ", -1)))
                .filter(words -> known.contains(words.get(0)) && words.lastIndexOf(word.toLowerCase(Locale.ROOT)) > 0)
                .map(words -> words.get(0))
                .findFirst();
    }

    /** A sentence that offers the word that is meant, or else the nearest in spelling. It starts with a space. */
    static String suggest(String word, Collection<String> known) {
        return meant(word, known)
                .map(ours -> " Tussle's word for that is '" + ours + "'.")
                .orElseGet(() -> Words.suggest(word, known));
    }
}
