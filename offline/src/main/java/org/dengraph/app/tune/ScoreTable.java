package org.dengraph.app.tune;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.dengraph.app.output.Console;
import org.dengraph.app.output.Format;
import org.dengraph.app.output.Printer;
import org.dengraph.app.record.SettingsText;
import org.dengraph.model.Closeness;
import org.jspecify.annotations.Nullable;

/** Prints a row for each setting, and the recommendation. */
public final class ScoreTable {
    private static final MathContext DIGITS = new MathContext(4);

    private ScoreTable() {}

    /** Only a table for people ends in the recommending sentence; beside the other formats it goes to standard error. */
    public static void print(
            List<Score> scores, @Nullable Recommendation recommendation, Format format, Console console) {
        boolean hasRules =
                scores.stream().anyMatch(score -> !score.settings().closeness().equals(Closeness.interactions()));
        List<String> columns = new ArrayList<>(List.of("epsilon", "eta", "noise", "communities", "largest", "change"));
        if (scores.get(0).agreement() != null) {
            columns.addAll(List.of("adjustedRand", "precision", "recall"));
        }
        columns.add("recommended");
        if (hasRules) {
            columns.addAll(format == Format.TEXT ? List.of("flags") : List.of("closeness", "undirected", "flags"));
        }
        try (Printer printer = Printer.open(format, console, columns.toArray(String[]::new))) {
            for (Score score : scores) {
                List<Object> cells = row(
                        score, recommendation != null && recommendation.score().equals(score), format);
                if (hasRules && format != Format.TEXT) {
                    cells.addAll(List.of(
                            score.settings().closeness().name(),
                            score.settings().undirected()));
                }
                if (hasRules) {
                    cells.add(SettingsText.ruleFlags(score.settings()));
                }
                printer.row(cells.toArray());
            }
        }
        if (recommendation == null) {
            return;
        }
        Score best = recommendation.score();
        String sentence =
                "Recommended: " + SettingsText.ruleFlags(best.settings()) + ", since " + recommendation.reason();
        if (format == Format.TEXT) {
            console.println("");
            console.println(sentence);
        } else {
            console.note(sentence);
        }
    }

    private static List<Object> row(Score score, boolean recommended, Format format) {
        List<Double> figures =
                new ArrayList<>(List.of(score.noise(), score.communities(), score.largest(), score.change()));
        Score.Agreement agreement = score.agreement();
        if (agreement != null) {
            figures.addAll(List.of(agreement.adjustedRand(), agreement.precision(), agreement.recall()));
        }
        List<Object> cells = new ArrayList<>(List.of(score.epsilon().toString(), score.eta()));
        figures.forEach(figure -> cells.add(new BigDecimal(figure, DIGITS).doubleValue()));
        cells.add(format != Format.TEXT ? recommended : recommended ? "<--" : "");
        return cells;
    }
}
