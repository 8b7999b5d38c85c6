package org.dengraph.app.tune;

import static org.dengraph.app.event.NumberText.amount;
import static org.dengraph.app.event.NumberText.grouped;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.input.EventLog;
import org.dengraph.app.output.Console;
import org.dengraph.app.output.ProgressMeter;
import org.dengraph.app.replay.Steps;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Settings;

/** Scores settings that have one window, step and exclusions. Those that keep targets apart share one pass over the log, and the rest another. */
public final class Grid {
    /** An epsilon that no pair reaches costs nothing, so they go far. */
    public static final List<Epsilon> EPSILONS = LongStream.of(1, 2, 3, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000)
            .mapToObj(Epsilon::new)
            .toList();

    public static final List<Integer> ETAS = List.of(2, 3, 4, 5, 7, 10);

    private static final double BARREN_NOISE = 0.99;

    private final List<Settings> settings;

    public Grid(List<Settings> settings) {
        this.settings = List.copyOf(settings);
    }

    /** A score for each setting. Without known groups the map is empty. */
    public List<Score> run(EventLog log, Map<String, String> groupOfActor, Console console) {
        if (!groupOfActor.isEmpty()) {
            checkLabels(log, groupOfActor, console);
        }
        List<Score> scores = new ArrayList<>();
        for (boolean separatesTargets : List.of(true, false)) {
            List<Settings> alike = settings.stream()
                    .filter(one -> one.separatesTargets() == separatesTargets)
                    .toList();
            scores.addAll(alike.isEmpty() ? List.of() : pass(alike, log, groupOfActor, console));
        }
        return scores;
    }

    private static List<Score> pass(
            List<Settings> settings, EventLog log, Map<String, String> groupOfActor, Console console) {
        Map<Settings, Sums> sumsOfSetting = new LinkedHashMap<>();
        settings.forEach(one -> sumsOfSetting.put(one, new Sums()));
        Sums.Common common = new Sums.Common();
        List<GraphTrials> graphs = new ArrayList<>();
        Settings any = settings.get(0);
        Steps steps = new Steps(
                log,
                new Settings(
                        any.epsilon(),
                        any.eta(),
                        any.windowMillis(),
                        any.stepMillis(),
                        false,
                        any.closeness(),
                        any.exclusions()));
        try (ProgressMeter progress = new ProgressMeter("tuning", log.size(), console)) {
            steps.run(
                    name -> {
                        graphs.add(new GraphTrials(sumsOfSetting, common, steps::actorName, groupOfActor));
                        return graphs.get(graphs.size() - 1);
                    },
                    progress::reach);
        }
        graphs.forEach(graph -> graph.finish(any.stepEnd(log.lastMillis())));
        List<Score> scores = new ArrayList<>();
        sumsOfSetting.forEach((one, sums) -> scores.add(sums.score(one, common, !groupOfActor.isEmpty())));
        return scores;
    }

    private static void checkLabels(EventLog log, Map<String, String> groupOfActor, Console console) {
        Set<String> absent = new HashSet<>(groupOfActor.keySet());
        log.forEach((graph, source, target, timeMillis, count) -> {
            absent.remove(source);
            absent.remove(target);
        });
        int present = groupOfActor.size() - absent.size();
        String example = absent.isEmpty() ? "" : "; " + Excerpt.of(Collections.min(absent)) + " has none";
        if (present < 2) {
            throw new UsageException("--labels needs at least two actors that have events, and has " + present + example
                    + ". Its first column is the actor, spelled as in the events, and its second the group");
        }
        long groups = groupOfActor.entrySet().stream()
                .filter(entry -> !absent.contains(entry.getKey()))
                .map(Map.Entry::getValue)
                .distinct()
                .count();
        console.note("labels: " + grouped(present) + " of " + amount(groupOfActor.size(), "labelled actor")
                + " have events, in " + amount(groups, "group") + example);
    }

    /** Leaves out the epsilons below the default one that make nearly everyone noise at every eta. */
    public static List<Score> withoutBarrenEpsilons(List<Score> scores) {
        long usual = Settings.defaults().epsilon().interactionsEachWay();
        return scores.stream()
                .filter(score -> score.epsilon().interactionsEachWay() <= usual
                        || scores.stream()
                                .anyMatch(other -> other.noise() < BARREN_NOISE
                                        && other.settings().undirected()
                                                == score.settings().undirected()
                                        && other.epsilon().interactionsEachWay()
                                                >= score.epsilon().interactionsEachWay()))
                .toList();
    }
}
