package org.dengraph.app.demo;

import org.dengraph.app.event.EventFormat;
import org.dengraph.app.send.EventSender;

/** Sends a story in step with the wall clock. It starts one round of the plot ago, so there is a past to show. */
public final class Feed {
    private final Story story;
    private final EventSender sender;
    private final long startMillis;
    private long tick;

    public Feed(Story story, EventSender sender, long nowMillis) {
        this.story = story;
        this.sender = sender;
        startMillis = story.settings().stepStart(nowMillis) - Story.PLOT_SECONDS * 1000L;
    }

    /** Sends what has happened up to now, and a watermark, so that no step waits for the grace. */
    public void catchUp(long nowMillis) {
        long firstTick = tick;
        for (; timeMillis() <= nowMillis; tick++) {
            for (Story.Interaction one : story.interactions(tick)) {
                sender.event(EventFormat.DEFAULT_GRAPH, one.source(), one.target(), timeMillis(), 1);
            }
        }
        if (tick > firstTick) {
            sender.watermark(timeMillis());
        }
    }

    private long timeMillis() {
        return startMillis + tick * 1000 / Story.TICKS_PER_SECOND;
    }
}
