package org.dengraph.app.tune;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.dengraph.app.UsageException;
import org.dengraph.app.input.EventLog;
import org.dengraph.app.replay.PairCensus;
import org.dengraph.model.Closeness;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Settings;

/** The settings that are worth a trial on a log when the user has named none. */
public final class Candidates {
    private static final int HUB_SIZE = 32;

    private Candidates() {}

    /** {@code base} gives the window, the step and the exclusions, and may ask for every trial to be undirected. */
    public static List<Settings> of(EventLog log, Settings base) {
        PairCensus census = PairCensus.of(log, false);
        List<Settings> all = new ArrayList<>();
        List<Integer> usualEta = List.of(Settings.defaults().eta());
        if (census.hasTwoKinds() && !base.undirected()) {
            for (int hubSize : List.of(8, HUB_SIZE, 128)) {
                for (int minShared = 1; minShared <= 2; minShared++) {
                    all.addAll(grid(
                            base,
                            new Closeness.SharedTargets(hubSize, minShared),
                            false,
                            List.of(new Epsilon(1)),
                            usualEta));
                }
            }
        }
        all.addAll(grid(base, Closeness.sharedContacts(), base.undirected(), List.of(new Epsilon(1)), usualEta));
        all.addAll(grid(base, Closeness.interactions(), base.undirected(), Grid.EPSILONS, Grid.ETAS));
        if (!base.undirected() && 2 * census.answered() < census.pairs()) {
            all.addAll(grid(
                    base,
                    Closeness.interactions(),
                    true,
                    Grid.EPSILONS.subList(1, Grid.EPSILONS.size()),
                    List.of(3, 5)));
        }
        if (census.hasHubs()) {
            all.addAll(grid(
                    base,
                    new Closeness.Interactions(HUB_SIZE),
                    base.undirected(),
                    List.of(new Epsilon(1), new Epsilon(3)),
                    usualEta));
        }
        return all;
    }

    /** Every pair of an epsilon and an eta, the most lenient first. */
    public static List<Settings> grid(
            Settings base, Closeness rule, boolean undirected, List<Epsilon> epsilons, List<Integer> etas) {
        return epsilons.stream()
                .sorted(Comparator.comparingLong(Epsilon::interactionsEachWay))
                .flatMap(epsilon -> etas.stream()
                        .sorted()
                        .map(eta -> UsageException.validated(() -> new Settings(
                                epsilon,
                                eta,
                                base.windowMillis(),
                                base.stepMillis(),
                                undirected,
                                rule,
                                base.exclusions()))))
                .distinct()
                .toList();
    }
}
