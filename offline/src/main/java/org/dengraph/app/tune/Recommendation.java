package org.dengraph.app.tune;

import static org.dengraph.app.event.NumberText.percent;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.dengraph.model.Closeness;

/** The best of a grid's settings, and why. */
public record Recommendation(Score score, String reason) {
    /** Below this merit, the communities beside the giant are too few to choose by. */
    private static final double LEAST_MERIT = 0.01;

    /** Below this adjusted Rand index, the communities are not the known groups at any setting. */
    private static final double LEAST_AGREEMENT = 0.1;

    /** Empty if no setting finds a community. */
    public static Optional<Recommendation> among(List<Score> scores) {
        List<Score> found =
                scores.stream().filter(score -> score.communities() > 0).toList();
        if (found.isEmpty()) {
            return Optional.empty();
        }
        Score labelled = best(found, Recommendation::adjustedRand);
        String index = String.format(Locale.ROOT, "adjusted Rand index %.2f", adjustedRand(labelled));
        if (adjustedRand(labelled) >= LEAST_AGREEMENT) {
            return Optional.of(of(labelled, "it agrees best with the known groups (" + index + ")"));
        }
        Recommendation unaided = withoutLabels(found);
        return Optional.of(
                labelled.agreement() == null
                        ? unaided
                        : new Recommendation(
                                unaided.score(),
                                unaided.reason() + ". The known groups did not decide: no setting comes near them ("
                                        + index + " at best)"));
    }

    private static Recommendation withoutLabels(List<Score> found) {
        // At eta 2 any close pair is a community, which makes little noise but says nothing of density.
        List<Score> dense = found.stream().filter(score -> score.eta() > 2).toList();
        // Where targets are things of another kind, the other rules would count them as members.
        List<Score> byTargets = found.stream()
                .filter(score -> score.settings().separatesTargets() && score.merit() >= LEAST_MERIT)
                .toList();
        if (!byTargets.isEmpty()) {

            Score usual = byTargets.stream()
                    .filter(score -> score.settings().closeness().equals(Closeness.sharedTargets()))
                    .findAny()
                    .orElse(null);
            return of(
                    usual != null ? usual : best(byTargets, Score::merit),
                    "sources and targets look like things of different kinds, and it finds separate groups of sources");
        }
        for (List<Score> candidates : List.of(dense, found)) {
            if (candidates.stream().anyMatch(score -> score.merit() >= LEAST_MERIT)) {
                return of(
                        best(candidates, Score::merit),
                        "it keeps the most actors in lasting communities that are not one giant"
                                + (candidates.size() < found.size() ? ", of the settings with eta above 2" : ""));
            }
        }
        return of(
                best(dense.isEmpty() ? found : dense, score -> (1 - score.noise()) * (1 - score.change())),
                "no setting finds separate communities of note, and this one keeps the most actors in any");
    }

    private static Recommendation of(Score score, String why) {
        return new Recommendation(
                score,
                why + ": " + percent(score.noise()) + " noise, "
                        + String.format(Locale.ROOT, "%.1f", score.communities()) + " communities, "
                        + percent(score.largest()) + " of the members in the largest, "
                        + (score.change() < 0.01 ? "under 1%" : percent(score.change()))
                        + " change per step");
    }

    private static double adjustedRand(Score score) {
        Score.Agreement agreement = score.agreement();
        return agreement == null ? 0 : agreement.adjustedRand();
    }

    /** The middle one of those that tie, which is furthest from the settings that do worse. */
    private static Score best(List<Score> scores, ToDoubleFunction<Score> measure) {
        double most = scores.stream().mapToDouble(measure).max().orElseThrow();
        List<Score> tied = scores.stream()
                .filter(score -> measure.applyAsDouble(score) == most)
                .sorted(Comparator.comparingLong(score -> score.epsilon().interactionsEachWay()))
                .toList();
        return tied.get((tied.size() - 1) / 2);
    }
}
