package org.tussle.cli;

import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.Pattern;

/**
 * Models as a student might write them, with numbers drawn from a seed. Each has a parameter {@code p}, which may lie
 * between 0.05 and 0.65, and starts each class at a parameter that is named after it.
 */
enum DrawnModel {
    GAME("""
            parameters: {p: 0.2, K: <2 6>, e: <0.3 0.8>, m: <0.1 0.4>, prey_bold: 1, prey_shy: 1, predators_: 0.5}
            let: {sated: 1 + <0 0.4> * prey}
            populations:
              prey:
                strategies: [bold, shy]
                initial: {bold: prey_bold, shy: prey_shy}
                game:
                  payoff: {bold: [<-1 1> - predators, <0 1> - predators], shy: [<0 0.5> - p, -p]}
                  revision: {rule: <imitation|fermi, sharpness: 2|logit, sharpness: 3>}
              predators: {initial: predators_}
            events:
              bold: {who: prey.bold, rate: 1, then: birth}
              shy: {who: prey.shy, rate: 1 - p, then: birth}
              crowding: {who: prey, rate: prey / K, then: death}
              chase: {who: predators, meets: prey.bold, rate: <0.5 1> * prey.bold / sated, then: [kill, {birth: self, chance: e}]}
              dig: {who: predators, meets: prey.shy, rate: <0.1 0.5> * prey.shy / sated, then: [kill, {birth: self, chance: e}]}
              mortality: {who: predators, rate: m, then: death}
            run: {size: 10, epsilon: 0.2, until: 20, seed: 1}
            """),

    FAST_EVENTS("""
            parameters: {p: 0.2, K: <2 7>, prey_: 1, predators_searching: 0.5, predators_handling: 0}
            populations:
              prey: {initial: prey_}
              predators:
                strategies: [searching, handling]
                initial: {searching: predators_searching, handling: predators_handling}
            events:
              births: {who: prey, rate: 1, then: birth}
              crowding: {who: prey, rate: prey / K, then: death}
              find: {who: predators.searching, rate: <0.4 1.5> * prey, then: {become: predators.handling}, fast: true}
              finish: {who: predators.handling, rate: <0.5 2>, then: {become: predators.searching}, fast: true}
              eat: {who: predators.handling, meets: prey, rate: <0.8 1.5> * prey / (0.1 + prey), then: [kill, {birth: self, chance: 0.6}]}
              mortality: {who: predators, rate: p, then: death}
            run: {size: 10, epsilon: 0.2, until: 20, seed: 1}
            """),

    GENERATIONS("""
            time: discrete
            parameters: {p: 0.2, r: <0.8 2.4>, a: <0.8 2.5>, hosts_: 1, wasps_: 0.3}
            let: {escape: (1 - p) * exp(-a * wasps) + p}
            populations: {hosts: {initial: hosts_}, wasps: {initial: wasps_}}
            events:
              eggs: {who: hosts, rate: exp(r * (1 - hosts)) * escape, then: birth}
              parasitism: {who: hosts, rate: <1 2> * (1 - escape), then: {birth: wasps}}
              old_hosts: {who: hosts, chance: 1, then: death}
              old_wasps: {who: wasps, chance: <0.7 1>, then: death}
            run: {size: 12, until: 20, every: 1, seed: 1}
            """),

    CLOSED_TOTAL("""
            parameters: {p: 0.2, hawks_: 0.4, doves_: 0.3, owls_: 0.3}
            populations: {hawks: {initial: hawks_}, doves: {initial: doves_}, owls: {initial: owls_}}
            events:
              a: {who: hawks, meets: doves, rate: doves * (<0.2 1> + <0 1> * hawks), then: {convert: hawks}}
              b: {who: doves, meets: owls, rate: owls * (<0.2 1> + <0 1> * owls), then: {convert: doves}}
              c: {who: owls, meets: hawks, rate: hawks * (<0.2 1> + <0 1> * doves), then: {convert: owls}}
              d: {who: doves, meets: hawks, rate: 2 * p * hawks, then: {convert: doves}}
            run: {size: 20, until: 20, seed: 1}
            """);

    private final String template;

    DrawnModel(String template) {
        this.template = template;
    }

    /** The scenario, with a number drawn for each {@code <low high>} and a word for each {@code <this|that>}. */
    String text(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return "format: 1\n"
                + Pattern.compile("<([^>]*)>").matcher(template).replaceAll(gap -> {
                    String[] words = gap.group(1).split("\\|", -1);
                    if (words.length > 1) {
                        return words[random.nextInt(words.length)];
                    }
                    String[] ends = gap.group(1).split(" ", -1);
                    return String.format(
                            Locale.ROOT,
                            "%.3f",
                            random.nextDouble(Double.parseDouble(ends[0]), Double.parseDouble(ends[1])));
                });
    }

    /** The name of the parameter at which a class starts. */
    static String start(String variable) {
        return variable.contains(".") ? variable.replace('.', '_') : variable + "_";
    }
}
