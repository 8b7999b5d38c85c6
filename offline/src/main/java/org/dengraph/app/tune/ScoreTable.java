package org.dengraph.app.tune;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.dengraph.app.output.Console;
import org.dengraph.app.output.Format;
import org.dengraph.app.output.Printer;
import org.jspecify.annotations.Nullable;

/** Prints a row for each setting, and the recommendation. */
public final class ScoreTable {
    private static final MathContext DIGITS = new MathContext(4);

    private ScoreTable() {}

    /** Only a table for people ends in the recommending sentence; beside the other formats it goes to standard error. */
    public static void print(
            List<Score> scores, @Nullable Recommendation recommendation, Format format, Console console) {
        List<String> columns = new ArrayList<>(List.of("epsilon", "eta", "noise", "communities", "largest", "change"));
        if (scores.get(0).agreement() != null) {
            columns.addAll(List.of("adjustedRand", "precision", "recall"));
        }
        columns.add("recommended");
        try (Printer printer = Printer.open(format, console, columns.toArray(String[]::new))) {
            for (Score score : scores) {
                printer.row(row(
                        score, recommendation != null && recommendation.score().equals(score), format));
            }
        }
        if (recommendation == null) {
            return;
        }
        Score best = recommendation.score();
        String sentence = "Recommended: --epsilon " + best.epsilon() + " --eta " + best.eta() + ", since "
                + recommendation.reason();
        if (format == Format.TEXT) {
            console.println("");
            console.println(sentence);
        } else {
            console.note(sentence);
        }
    }

    private static Object[] row(Score score, boolean recommended, Format format) {
        List<Double> figures =
                new ArrayList<>(List.of(score.noise(), score.communities(), score.largest(), score.change()));
        Score.Agreement agreement = score.agreement();
        if (agreement != null) {
            figures.addAll(List.of(agreement.adjustedRand(), agreement.precision(), agreement.recall()));
        }
        List<Object> cells = new ArrayList<>(List.of(score.epsilon().toString(), score.eta()));
        figures.forEach(figure -> cells.add(new BigDecimal(figure, DIGITS).doubleValue()));
        cells.add(format != Format.TEXT ? recommended : recommended ? "<--" : "");
        return cells.toArray();
    }
}
