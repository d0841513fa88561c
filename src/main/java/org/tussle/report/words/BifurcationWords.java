package org.tussle.report.words;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.tussle.comparison.States;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.support.Numbers;
import org.tussle.support.Words;
import org.tussle.theory.Prediction;
import org.tussle.theory.continuation.Bifurcation;
import org.tussle.theory.continuation.Diagram;
import org.tussle.theory.equilibria.Stability;

/** One sweep's bifurcations in words. {@code axis} is the name that is varied. */
public record BifurcationWords(Model model, String axis, ToDoubleFunction<Bifurcation> place) {
    private static final int MAX_TOLD = 4;

    /** Where the stable equilibria change, in one sentence. */
    public String answer(Prediction prediction, Diagram diagram) {
        List<String> places = diagram.bifurcations().stream()
                .filter(Bifurcation::touchesStable)
                .map(this::where)
                .distinct()
                .toList();
        String subject = prediction.title();
        return places.isEmpty()
                ? "No bifurcation of a stable equilibrium of " + subject + " was found in this range of " + axis + "."
                : "The stable equilibria of " + subject + " change at " + Phrases.few(places) + ".";
    }

    /** What happens at each of those, and how many others there are. */
    public List<String> details(Diagram diagram) {
        List<Bifurcation> seen = diagram.bifurcations().stream()
                .filter(Bifurcation::touchesStable)
                .toList();
        List<String> sentences = new ArrayList<>(
                seen.stream().limit(MAX_TOLD).map(this::sentence).toList());
        int others = diagram.bifurcations().size() - seen.size();
        if (others > 0) {
            sentences.add("The report lists " + Words.count(others, (seen.isEmpty() ? "" : "more ") + "bifurcation")
                    + ", which only affect" + (others == 1 ? "s" : "") + " equilibria that are not stable.");
        }
        if (diagram.branches().stream().anyMatch(branch -> branch.stability() == Stability.UNKNOWN)) {
            sentences.add(
                    "The stability of some equilibria could not be followed, as where they lie on a switch in the rates. It may change with no bifurcation listed.");
        }
        return sentences;
    }

    public String sentence(Bifurcation found) {
        boolean oneSided = found.stableBelow() != found.stableAbove();
        String past = (!oneSided ? "At " : found.stableBelow() ? "Above " : "Below ") + where(found) + ", ";
        String at = "At " + where(found) + ", ";
        String rest = "the equilibrium at " + States.describe(model, found.state());
        String game = "the " + model.fastName();
        return switch (found.kind()) {
                    case TRANSCRITICAL ->
                        !oneSided
                                ? at + "another branch of equilibria crosses " + rest
                                : found.invaders().isEmpty()
                                        ? "As "
                                                + where(found)
                                                        .replace(
                                                                " = ",
                                                                found.stableBelow() ? " rises to " : " falls to ")
                                                + ", a stable equilibrium moves to "
                                                + States.describe(model, found.state())
                                                + ", and merges with another there"
                                        : past + invaders(found) + " can invade " + rest;
                    case FOLD ->
                        found.fast()
                                ? at + game + " loses the rest point that holds " + rest
                                : oneSided
                                        ? (found.stableBelow() ? "Just above " : "Just below ") + where(found) + ", "
                                                + rest + " is gone: it meets an unstable one, and both vanish"
                                        : at + rest + " meets another, and both vanish";
                    case PITCHFORK -> at + "two more equilibria branch off " + rest;
                    case HOPF, NEIMARK_SACKER ->
                        past + (found.fast() ? game + "'s own swings" : "small swings") + " around " + rest
                                + (oneSided ? " grow instead of fading" : " turn between fading and growing");
                    case FLIP ->
                        past + "each " + (found.fast() ? "round" : "generation") + " overshoots " + rest
                                + (oneSided ? " by more than the last" : " as much as the last");
                    case BORDER -> at + rest + " meets a switch in the rates";
                }
                + " (" + title(found.kind()) + ").";
    }

    private String where(Bifurcation found) {
        return axis + " = " + Numbers.rounded(place.applyAsDouble(found), 5);
    }

    /** A population that invades is named without its strategies. */
    private String invaders(Bifurcation found) {
        return Phrases.few(found.invaders().stream()
                .mapToObj(model.observables()::get)
                .filter(each -> each.isTotal() || !found.invaders().get(each.whole()))
                .map(Observable::name)
                .toList());
    }

    private static String title(Bifurcation.Kind kind) {
        return switch (kind) {
            case HOPF -> "a Hopf bifurcation";
            case NEIMARK_SACKER -> "a Neimark-Sacker bifurcation";
            case FLIP -> "a flip, or period doubling";
            case BORDER -> "a border collision";
            case TRANSCRITICAL, FOLD, PITCHFORK -> "a " + kind.word() + " bifurcation";
        };
    }
}
