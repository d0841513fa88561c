package org.tussle.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tussle.Fixtures;
import org.tussle.model.Model;
import org.tussle.model.Rule;
import org.tussle.report.Resources;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** Holds the schema to the loader. */
class SchemaTest {
    private static final JsonNode TREE = new JsonMapper().readTree(Resources.text("/org/tussle/scenario.schema.json"));
    private static final Schema SCHEMA = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(Resources.text("/org/tussle/scenario.schema.json"));

    @Test
    void itOffersTheLoadersOwnWords() {
        assertThat(TREE.at("/properties").propertyNames()).containsExactlyInAnyOrderElementsOf(ScenarioReader.KEYS);
        assertThat(TREE.at("/properties/run/properties").propertyNames()).containsExactlyElementsOf(Settings.KEYS);
        assertThat(TREE.at("/properties/run/properties/engine/enum")
                        .valueStream()
                        .map(JsonNode::asString))
                .containsExactlyElementsOf(
                        Stream.of(EngineKind.values()).map(EngineKind::word).toList());
        JsonNode revision = TREE.at("/$defs/population/properties/game/properties/revision/properties");
        assertThat(revision.at("/rule/enum").valueStream().map(JsonNode::asString))
                .containsExactlyElementsOf(Rule.ALL.stream().map(Rule::name).toList());
        assertThat(revision.propertyNames())
                .hasSameElementsAs(Stream.concat(
                                Stream.of("rule"), Rule.ALL.stream().flatMap(rule -> rule.options().keySet().stream()))
                        .toList());
    }

    /** Each key of each example is dropped, misspelt, and given a list, and the schema may refuse only what the loader does. */
    @Test
    void itAcceptsWhateverTheLoaderDoesAndCatchesMisspeltKeys() {
        int caught = 0;
        for (String name : Examples.NAMES) {
            Scenario scenario = Fixtures.model(name, "").scenario().with(new Scenario.Change(1, Map.of()));
            ObjectNode root = (ObjectNode) new YAMLMapper()
                    .readTree(ScenarioWriter.write(scenario, scenario.run().asText()));
            assertThat(SCHEMA.validate(root)).isEmpty();
            assertThat(SCHEMA.validate(Examples.text(name), InputFormat.YAML)).isEmpty();
            for (ObjectNode object : objects(root).toList()) {
                for (String key : List.copyOf(object.propertyNames())) {
                    JsonNode value = object.remove(key);
                    requireNoFalseRefusal(root);
                    object.set(key + "z", value);
                    if (requireNoFalseRefusal(root)) {
                        caught++;
                    } else {
                        assertThat(refusal(root))
                                .as("only names of the user's own escape the schema")
                                .doesNotContain("unknown key '" + key + "z'. Did you mean '" + key + "'");
                    }
                    object.remove(key + "z");
                    object.putArray(key).addObject();
                    assertThat(requireNoFalseRefusal(root)).as(key).isTrue();
                    object.set(key, value);
                }
            }
        }
        assertThat(caught).isGreaterThan(400);
    }

    /** Returns whether the schema refuses it. */
    private static boolean requireNoFalseRefusal(JsonNode root) {
        boolean refused = !SCHEMA.validate(root).isEmpty();
        if (refused) {
            assertThat(refusal(root)).as(root.toString()).isNotEmpty();
        }
        return refused;
    }

    private static String refusal(JsonNode root) {
        try {
            Model.load(Document.of("a.json", root.toString()), Overrides.NONE);
            return "";
        } catch (InputException refused) {
            // Strategies and populations are the user's own keys, which no schema can know.
            return refused.getMessage()
                    .replaceAll("(initial|payoff|tables\\.\\w+|predictions\\.[\\w-]+): unknown key", "");
        }
    }

    private static Stream<ObjectNode> objects(JsonNode node) {
        return Stream.concat(
                node instanceof ObjectNode object ? Stream.of(object) : Stream.empty(),
                node.valueStream().flatMap(SchemaTest::objects));
    }
}
