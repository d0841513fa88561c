package org.tussle.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.tussle.Fixtures;
import org.tussle.engine.RandomStream;
import org.tussle.engine.Trajectory;
import org.tussle.experiment.Plan;
import org.tussle.experiment.Setup;
import org.tussle.model.Model;
import org.tussle.model.RunFailure;
import org.tussle.report.ModelListing;
import org.tussle.theory.Curve;

/** The property is exact, so it raises no false alarms. */
@net.jqwik.api.Tag("slow")
class MutationTest {
    private static final Pattern TOKEN = Pattern.compile("[\\p{L}0-9_.]+|\\S");
    private static final List<String> INTRUDERS = List.of(
            "",
            "0",
            "-1",
            "0.5",
            "7",
            "1/0",
            "1e-300",
            "prey",
            "predators",
            "payoff",
            "size",
            "[]",
            "{}",
            "~",
            ",",
            ":",
            "\n",
            "\t",
            "\"",
            "&x",
            "*x",
            "<<",
            "kill",
            "death",
            "growth",
            "self",
            "(",
            "!",
            "sqrt(-1)");

    @Provide
    Arbitrary<String> examples() {
        return Arbitraries.of(Examples.NAMES).filter(name -> !name.equals("refuges"));
    }

    @Property(seed = "3", tries = 1200)
    void aMutatedScenarioEndsInAResultOrAClearError(
            @ForAll("examples") String name, @ForAll long seed, @ForAll @IntRange(min = 1, max = 2) int edits) {
        RandomStream random = new RandomStream(seed, edits, 0);
        String text = Examples.text(name).replaceAll("(?s)description:.*?\n(?=\\w)", "");
        for (int edit = 0; edit < edits; edit++) {
            List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
            MatchResult token = tokens.get(random.below(tokens.size()));
            String intruder = random.uniform() < 0.6
                    ? INTRUDERS.get(random.below(INTRUDERS.size()))
                    : tokens.get(random.below(tokens.size())).group();
            text = text.substring(0, token.start()) + intruder + text.substring(token.end());
        }
        try {
            Model model = new Setup(Document.of("mutant.yaml", text), Overrides.NONE)
                    .with("size", 10)
                    .with("until", 1)
                    .with("every", 1)
                    .with("replicates", 1)
                    .with("epsilon", 1)
                    .with("limit", 5000)
                    .model();
            assertThat(ModelListing.of(model, false)).contains("The complete model");
            Plan plan = new Plan(model);
            if (plan.seconds() <= 1) {
                Trajectory run = plan.engine().run(seed, 0);
                assertThat(run.samples()).isEqualTo(run.overLimit() ? 1 : 2);
            }
            Curve complete = Fixtures.solved(model).reference().curve();
            assertThat(complete.values().size() == model.times().length).isEqualTo(complete.isWhole());
            assertThat(complete.values().stream()
                            .flatMapToDouble(Arrays::stream)
                            .toArray())
                    .doesNotContain(Double.NaN, Double.POSITIVE_INFINITY);
            assertThat(complete.values().stream()
                            .flatMapToDouble(Arrays::stream)
                            .min()
                            .orElse(0))
                    .isNotNegative();
        } catch (InputException | RunFailure clear) {
            assertThat(clear.getMessage())
                    .matches("(?s)mutant\\.yaml:\\d+:\\d+: .+|.*past the limit.*|the rates are too large.*");
        }
    }
}
