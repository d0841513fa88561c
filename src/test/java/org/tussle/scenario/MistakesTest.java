package org.tussle.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tussle.Fixtures;
import org.tussle.model.Model;

class MistakesTest {
    /** Each row replaces some text of an example, and gives the line and the words that the message must have. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            rps | replicates: | replicas: | 40 | Did you mean 'replicates'?
            rps | rate: mu, | rate: Mu, | 30 | Did you mean 'mu'? Letter case matters.
            rps | C: 1.5 | C: 1,5 | 8 | decimal point
            rps | mu: 1, | mu: 1, mu: 2, | 8 | 'mu' is given twice
            rps | mu: 1, | mu: 1, prey: 2, | 13 | also the name of a parameter
            rps | mu: 1, | mu:1, | 8 | a space after the colon
            rps | mu: 1, | mu: r / 5, | 8 | belongs under 'let'
            rps | G: a * prey | G: a * G | 10 | in terms of itself
            rps | G: a * prey | G: a * prey * time | 10 | The time is 't'
            rps | G: a * prey | G: a * others.rock | 10 | a game with 'players'
            rps | G: a * prey | G: a * sine(t) | 10 | Did you mean 'sin'?
            rps | initial: 2 | initial: 2 + t | 14 | changes with time
            rps | rule: imitation | rule: smith, selection: 2 | 23 | has no selection
            rps | G: a * prey | "\tG: a * prey" | 10 | tab
            rps | G: a * prey | G: *prey | 10 | no finished anchor
            rps | [0, G, | [0, max(G, 0), | 22 | put it in quotes
            rps | [0, G, | [G, | 22 | needs 3
            rps | initial: 2 | initial: -2 | 14 | 0 or more
            rps | initial: 2 | initial: G | 14 | only parameters
            rps | meets: prey, | "" | 28 | add 'meets'
            rps | then: growth | then: [growth, death] | 29 | only effect
            rps | r, then: birth | r, then: {birth: predators} | 26 | name one of predators.rock
            rps | r, then: birth | r, then: {birth: self, count: 1.5} | 26 | whole number
            rps | rate: r, | rate: payoff, | 26 | is a table
            rps | rule: imitation | rule: imitation, sharpness: 2 | 23 | has no sharpness
            rps | rule: imitation | rule: discrete-replicator | 23 | for discrete time
            rps | published: | complete: | 33 | is taken
            rps | (3 * G - C) | predators.rock | 35 | totals only
            rps | format: 1 | format: 2 | 1 | reads format 1
            rps | until: 10 | until: 1e9 | 40 | limit of 200,000 samples
            rps | seed: 1 | seed: 0xFF | 40 | 0xFF is 255
            rps | G: a * prey | G: erf(prey) | 10 | 'erf' is not a function
            rps | disputes: [0, 4] | disputes: [4, 0] | 42 | above the first end
            rps | disputes: [0, 4] | disputes: 4 | 42 | two ends
            rps | disputes: How | dispute: How | 50 | Did you mean 'disputes'?
            rps | seed: 1 | seed: 1.5 | 40 | whole number
            rps | then: kill | then: eat | 28 | word for that is 'kill'
            rps | then: kill | then: {eat: prey} | 28 | write 'then: kill'
            rps | rule: imitation | rule: replicator | 23 | word for that is 'imitation'
            rps | until: 10 | time: 10 | 40 | word for that is 'until'
            rps | name: rps | time: 100 | 2 | run: {until: 100}
            rps | name: rps | until: 100 | 2 | run: {until: ...}
            rps | G: a * prey | G: ifelse(prey > 1, a, 0) | 10 | if(test, yes, no)
            rps | format: 1 | "" | 2 | 'format: 1'
            hawk-dove-ages | chance: 1 - recruitment | rate: 1 - recruitment | 40 | take a 'chance'
            hawk-dove-ages | who: juveniles, chance: q | who: juveniles, meets: adults, chance: q | 38 | discrete time
            hawk-dove-ages | time: discrete | time: Discrete | 8 | Letter case matters
            refuges | width: 40 | width: 40000 | 9 | past the limit
            refuges | space: {width: 40, height: 40} | "" | 12 | add 'space
            """)
    void aMistakeIsNamedWithItsLineAndCure(String example, String right, String wrong, int line, String words) {
        String text = Examples.text(example);
        assertThat(text).contains(right);
        assertThatThrownBy(() -> Model.load(
                        Document.of(
                                "my.yaml",
                                text.replace("  " + right, wrong.startsWith("\t") ? wrong : "  " + right)
                                        .replace(right, wrong)),
                        Overrides.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("my.yaml:" + line + ":")
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            if(t == 2, 5, 0)                 | true
            if(mod(t, 1) == 0, 5, 0)         | true
            if(age == 2, 5, 0)               | true
            if(floor(t) == 2, 5, 0)          | false
            if(mod(floor(age), 2) == 0, 5, 0) | false
            if(t >= 2, 5, 0)                 | false
            """)
    void aTestOfAnInstantPointsToChanges(String rate, boolean warned) {
        String scenario = "let: {age: t + 1}\npopulations: {x: {initial: 1}}\nevents: {e: {who: x, rate: '" + rate
                + "', then: death}}";
        assertThat(Fixtures.model(scenario, "").warnings().stream()
                        .anyMatch(each -> each.message().contains("'changes'")))
                .isEqualTo(warned);
    }

    @Test
    void nullIsANameWhereItIsGivenAsOneAndOtherwiseNoValue() {
        assertThat(Fixtures.model(
                                "populations: {null: {initial: 1}}\nevents: {null: {who: null, rate: 1, then: death}}\npredictions: {null: {null: -null}}",
                                "")
                        .scenario()
                        .predictions())
                .containsOnlyKeys("null");
        assertThat(Fixtures.model("populations: {a: {initial: 1}}\nevents: null", "")
                        .scenario()
                        .events())
                .isEmpty();
    }

    @Test
    void allMistakesComeInOnePassWithTheLineAndACaret() {
        assertThatThrownBy(() -> Fixtures.model(
                        "populations:\n  a: {initial: 2a}\nevents:\n  e: {who: a, rate: 1 + b, then: death}", ""))
                .hasMessage("""
                test.yaml:3:17: error: populations.a.initial: an operator is missing; to multiply, write 2 * a
                    3 |   a: {initial: 2a}
                      |                 ^
                test.yaml:5:25: error: events.e.rate: unknown name 'b'. The choices are: size, a.
                    5 |   e: {who: a, rate: 1 + b, then: death}
                      |                         ^
                2 errors""");
    }

    @Test
    void jsonMistakesHaveLinesToo() {
        assertThatThrownBy(() -> Model.load(
                        Document.of("a.json", "{\"format\": 1,\n\"populations\": {\"a\": {\"initial\": \"1 + x\"}}}"),
                        Overrides.NONE))
                .hasMessageStartingWith("a.json:2:39:");
        assertThatThrownBy(() -> Document.of("a.json", "{\"format\": 1,\n\"run\": {\"until\": 1,5}}"))
                .hasMessageStartingWith("a.json:2:");
    }

    @Test
    void idleParametersAndEmptyStartsAreWarnedOf() {
        assertThat(Fixtures.model("parameters: {k: 1}\npopulations: {a: {initial: 0.0001}}", "")
                        .warnings())
                .map(Problem::message)
                .containsExactly(
                        "nothing uses the parameter 'k'",
                        "populations.a.initial: a density of 0.0001 rounds to no individuals at size 1000; raise the size");
        assertThat(Examples.NAMES)
                .allSatisfy(
                        name -> assertThat(Fixtures.model(name, "").warnings()).isEmpty());
    }
}
