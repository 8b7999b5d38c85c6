package org.dengraph.app.demo;

import java.util.List;
import org.dengraph.model.Settings;

/** A generated stream with a plot that repeats. What happens in a tick depends on the tick's number alone. */
public interface Story {
    int TICKS_PER_SECOND = 4;
    int PLOT_SECONDS = 40;

    /** One interaction of a source with a target. */
    record Interaction(String source, String target) {}

    /** The seconds of the plot in which something goes on. They may end in the next round. */
    record Scene(int fromSecond, int untilSecond) {
        boolean contains(long tick) {
            return Math.floorMod(tick / TICKS_PER_SECOND - fromSecond, PLOT_SECONDS) < untilSecond - fromSecond;
        }
    }

    /** The story of a name as users write it. */
    static Story named(String name) {
        return switch (name) {
            case "teams" -> new TeamStory();
            case "fraud" -> new FraudStory();
            default -> throw new IllegalArgumentException("must be teams or fraud; got " + name);
        };
    }

    /** The settings that the plot is timed for. */
    Settings settings();

    /** A sentence that tells the viewer what to look for. */
    String synopsis();

    List<Interaction> interactions(long tick);
}
