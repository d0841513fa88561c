package org.tussle.scenario;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tussle.scenario.Effect.Plain;
import org.tussle.scenario.Field.Section;
import org.tussle.scenario.Names.Reach;
import org.tussle.support.Words;

/** Reads one event, and refuses effects that cannot go together. */
final class EventReader {
    private final Names names;
    private final Section event;
    private final @Nullable String who;
    private final Set<String> tables;

    EventReader(Field field, Names names, List<Population> populations) {
        this.names = names;
        event = field.section(List.of("who", "meets", "rate", "chance", "then", "fast"));
        String actor = group("who");
        who = actor;
        boolean misnamed = actor == null && has("who");
        tables = populations.stream()
                .filter(population -> misnamed
                        || population.name().equals(actor)
                        || population.classes().stream().anyMatch(name -> name.equals(actor)))
                .flatMap(population ->
                        population.game() == null ? Stream.empty() : population.game().tables().keySet().stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    Event read(String label, Time time) {
        String meets = group("meets");
        List<Effect> effects = event.require("then").map(this::effects).orElse(List.of());
        boolean isFate = time == Time.DISCRETE
                && (effects.stream().anyMatch(EventReader::endsClass) || (effects.isEmpty() && has("chance")));
        if (time == Time.DISCRETE) {
            event.get("meets")
                    .ifPresent(field -> field.errorAtKey(
                            "'meets' cannot be used in discrete time; give the victims a death with a chance"));
            if (effects.contains(Plain.GROWTH)) {
                event.get("then")
                        .ifPresent(field ->
                                field.error("'growth' cannot be used in discrete time; write a birth and a death"));
            }
        }
        Optional<Field> misplaced = event.get(isFate ? "rate" : "chance");
        misplaced.ifPresent(
                field -> field.errorAtKey(
                        isFate
                                ? "in discrete time, death and become take a 'chance' in place of a rate"
                                : "this event takes a 'rate'; only death and become in discrete time take a 'chance'. For a birth that may fail, write {birth: self, chance: ...}"));
        Formula rate = misplaced
                .or(() -> event.require(isFate ? "chance" : "rate"))
                .map(field -> names.formula(field, Reach.STRATEGIES, tables))
                .orElse(Formula.constant(0, label, event.owner().keyAt()));
        boolean fast = event.get("fast").filter(Field::isTrue).isPresent();
        if (fast && time == Time.DISCRETE && !effects.stream().allMatch(Effect.Become.class::isInstance)) {
            event.refuse("fast", "in discrete time only an event whose one effect is 'become' can be fast");
        }
        return new Event(label, who, meets, rate, isFate, fast, effects);
    }

    private boolean has(String key) {
        return event.get(key).isPresent() || event.misspelt().contains(key);
    }

    private @Nullable String group(String key) {
        return event.get(key)
                .flatMap(field -> field.choice("population or strategy", names.groups()))
                .orElse(null);
    }

    private List<Effect> effects(Field then) {
        List<Field> items = then.node() instanceof Node.Sequence ? then.items(Limits.EVENTS) : List.of(then);
        List<Effect> effects =
                items.stream().flatMap(item -> effect(item).stream()).toList();
        if (items.isEmpty()) {
            then.error("an event needs at least one effect");
        }
        if (effects.contains(Plain.KILL) && !has("meets")) {
            then.error("'kill' needs a partner; add 'meets' to say whom");
        }
        if (Collections.frequency(effects, Plain.KILL) > 1) {
            then.error("the partner can be killed only once");
        }
        long conversions =
                effects.stream().filter(Effect.Convert.class::isInstance).count();
        if (conversions > 0 && !has("meets")) {
            then.error("'convert' needs a partner; add 'meets' to say whom, which only continuous time allows");
        }
        if (conversions > (effects.contains(Plain.KILL) ? 0 : 1)) {
            then.error("the partner can have only one 'kill' or 'convert' in an event");
        }
        if (effects.contains(Plain.GROWTH) && effects.size() > 1) {
            then.error("'growth' must be an event's only effect");
        }
        if (effects.stream().filter(EventReader::endsClass).count() > 1) {
            then.error("an individual can have only one 'death' or 'become' in an event");
        }
        if (!has("who") && effects.stream().anyMatch(Effect::needsActor)) {
            then.error("this needs 'who'; for immigration, name the class, as in {birth: "
                    + names.classes().stream().findFirst().orElse("prey") + "}");
        }
        if (effects.stream()
                        .filter(effect -> effect instanceof Effect.Birth birth
                                && !birth.chance().is(1))
                        .count()
                > Limits.CHANCES_PER_EVENT) {
            then.error("more births with a chance than the limit of " + Limits.CHANCES_PER_EVENT);
        }
        return effects;
    }

    private Optional<Effect> effect(Field item) {
        Formula one = Formula.constant(1, item.path(), item.keyAt());
        if (!(item.node() instanceof Node.Mapping mapping)) {
            if (item.node() instanceof Node.Scalar word
                    && List.of("become", "convert").contains(word.text())) {
                item.error("say into which class, as in {" + word.text() + ": adults}");
                return Optional.empty();
            }
            return item.choice("effect", List.of("birth", "death", "kill", "growth"))
                    .map(word -> word.equals("birth")
                            ? new Effect.Birth(null, one, one)
                            : Plain.valueOf(word.toUpperCase(Locale.ROOT)));
        }
        List<String> keys =
                mapping.entries().stream().map(entry -> entry.key().text()).toList();
        if (keys.contains("become")) {
            return item.section(List.of("become"))
                    .require("become")
                    .flatMap(field -> className(field, names.classes()))
                    .map(Effect.Become::new);
        }
        if (keys.contains("convert")) {
            return item.section(List.of("convert"))
                    .require("convert")
                    .flatMap(this::classOrSelf)
                    .map(into -> new Effect.Convert(into.equals("self") ? null : into));
        }
        List<String> words = List.of("kill", "death");
        Optional<String> plain = keys.stream()
                .flatMap(key -> words.contains(key) ? Stream.of(key) : Synonyms.meant(key, words).stream())
                .findFirst();
        if (plain.isPresent()) {
            item.error(
                    plain.get().equals("kill")
                            ? "write 'then: kill', and name the victims with 'meets', as in {who: predators, meets: prey, rate: a * prey, then: kill}"
                            : "write 'then: death'; it happens to the group that 'who' names");
            return Optional.empty();
        }
        Section birth = item.section(List.of("birth", "count", "chance", "become", "convert"));
        Formula count = birth.get("count")
                .map(field -> names.formula(field, Reach.PARAMETERS))
                .orElse(one);
        Formula chance = birth.get("chance")
                .map(field -> names.formula(field, Reach.STRATEGIES, tables))
                .orElse(one);
        return birth.require("birth")
                .flatMap(this::classOrSelf)
                .map(into -> new Effect.Birth(into.equals("self") ? null : into, count, chance));
    }

    private Optional<String> classOrSelf(Field field) {
        return className(
                field,
                Stream.concat(Stream.of("self"), names.classes().stream()).toList());
    }

    private Optional<String> className(Field field, List<String> classes) {
        if (field.node() instanceof Node.Scalar name
                && !names.strategies(name.text()).isEmpty()) {
            field.error(
                    "'" + name.text() + "' has strategies, so name one of " + Words.list(names.classes(name.text())));
            return Optional.empty();
        }
        return field.choice("class", classes);
    }

    private static boolean endsClass(Effect effect) {
        return effect == Plain.DEATH || effect instanceof Effect.Become;
    }
}
