package org.dengraph.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.dengraph.model.Closeness;
import org.dengraph.model.Dengraph;
import org.dengraph.model.Settings;

/**
 * Generated logins of 20,000 honest accounts, with 100 rings of 4 to 12 among them. An honest account has its own device
 * and card, and may share a home address with up to three others and use public hotspots. Each member of a ring uses
 * two or three of the ring's four devices and cards, and pays another member once.
 */
final class PlantedRings {
    private static final int HONEST = 20_000;
    private static final int RINGS = 100;

    private PlantedRings() {}

    /** Prints the precision and the recall over accounts, where an account is flagged if it is in a community. */
    static void score() {
        SplittableRandom random = new SplittableRandom(1);
        List<List<String>> events = new ArrayList<>();
        for (int account = 0, home = 0; account < HONEST; home++) {
            for (int left = random.nextInt(10) < 7 ? 1 : 2 + random.nextInt(3); left > 0; left--, account++) {
                for (String target : List.of(
                        "device:" + account,
                        "card:" + account,
                        "ip:home" + home,
                        "ip:hotspot" + (int) (300 * Math.pow(random.nextDouble(), 3)),
                        "honest" + random.nextInt(HONEST))) {
                    events.add(List.of("honest" + account, target));
                }
            }
        }
        int planted = 0;
        for (int ring = 0; ring < RINGS; ring++) {
            int size = 4 + random.nextInt(9);
            for (int member = 0; member < size; member++, planted++) {
                int first = random.nextInt(4);
                for (int i = 2 + random.nextInt(2); i > 0; i--) {
                    events.add(List.of("ring" + ring + "-" + member, "device:ring" + ring + "-" + (first + i) % 4));
                }
                events.add(List.of("ring" + ring + "-" + member, "ring" + ring + "-" + random.nextInt(size)));
            }
        }
        for (Closeness rule : List.of(
                Closeness.interactions(),
                Closeness.sharedContacts(),
                Closeness.sharedTargets(),
                new Closeness.SharedTargets(32, 2))) {
            Dengraph graph = new Dengraph(Settings.defaults().withCloseness(rule), change -> {});
            events.forEach(event -> graph.add(event.get(0), event.get(1), 0, 1));
            graph.advanceTo(1000);
            List<String> flagged = graph.communities().stream()
                    .flatMap(community -> community.members().stream())
                    .filter(name -> !name.contains(":"))
                    .distinct()
                    .toList();
            double right = (double)
                    flagged.stream().filter(name -> name.startsWith("ring")).count();
            System.out.printf(
                    "generated rings, %s: precision %.2f, recall %.2f%n",
                    rule, right / Math.max(1, flagged.size()), right / planted);
        }
    }
}
