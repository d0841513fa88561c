package org.tussle.support;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** An enum whose constants are words in scenarios, options or results: {@code LEVELS_OFF} is {@code levels-off}. */
public interface Worded {
    String name();

    default String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static List<String> words(Worded[] constants) {
        return Arrays.stream(constants).map(Worded::word).toList();
    }

    static <E extends Worded> Optional<E> named(E[] constants, String word) {
        return Arrays.stream(constants).filter(each -> each.word().equals(word)).findFirst();
    }
}
