package org.dengraph.app.replay;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.event.NumberText;
import org.dengraph.model.Settings;
import org.dengraph.model.closeness.Hub;

/** The few hubs that grew largest at any time during a run, for its summary. */
public final class LargestHubs {
    private static final int NAMED = 5;

    private record Peak(String graph, Hub hub) {}

    private static final Comparator<Peak> LARGEST_FIRST =
            Comparator.comparing(Peak::hub, Hub.LARGEST_FIRST).thenComparing(Peak::graph);

    private final List<Peak> peaks = new ArrayList<>();
    private boolean hasMore;

    /** Takes a hub's size after a step. A size of 0 changes nothing. */
    public void see(String graph, String name, int size) {
        if (size == 0) {
            return;
        }
        Peak seen = new Peak(graph, new Hub(name, size));
        for (int i = 0; i < peaks.size(); i++) {
            Peak known = peaks.get(i);
            if (known.hub.name().equals(name) && known.graph.equals(graph)) {
                if (known.hub.size() >= size) {
                    return;
                }
                peaks.remove(i);
                break;
            }
        }
        peaks.add(seen);
        peaks.sort(LARGEST_FIRST);
        if (peaks.size() > NAMED) {
            peaks.remove(NAMED);
            hasMore = true;
        }
    }

    public boolean isEmpty() {
        return peaks.isEmpty();
    }

    /** Such as "hubs left out: 'wifi' (5,120 users), 'kiosk' (40 users)". */
    public String summary(Settings settings, boolean namesGraphs) {
        String unit = settings.separatesTargets() ? "user" : "tie";
        return (hasMore ? "the largest hubs" : "hubs") + " left out by --hub-size: "
                + peaks.stream()
                        .map(peak -> Excerpt.of(peak.hub.name()) + " (" + NumberText.amount(peak.hub.size(), unit)
                                + (namesGraphs ? ", in " + peak.graph : "") + ")")
                        .collect(joining(", "));
    }
}
