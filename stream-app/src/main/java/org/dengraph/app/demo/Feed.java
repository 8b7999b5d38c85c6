package org.dengraph.app.demo;

import org.dengraph.app.event.EventFormat;
import org.dengraph.app.send.EventSender;

/** Sends the story in step with the wall clock. It starts one round of the plot ago, so there is a past to show. */
public final class Feed {
    private final Story story = new Story();
    private final EventSender sender;
    private final long startMillis;
    private long tick;

    public Feed(EventSender sender, long nowMillis) {
        this.sender = sender;
        startMillis = Story.SETTINGS.stepStart(nowMillis) - Story.PLOT_SECONDS * 1000L;
    }

    /** Sends what has happened up to now, and a watermark, so that no step waits for the grace. */
    public void catchUp(long nowMillis) {
        long firstTick = tick;
        for (; timeMillis() <= nowMillis; tick++) {
            for (Story.Message message : story.messages(tick)) {
                sender.event(EventFormat.DEFAULT_GRAPH, message.source(), message.target(), timeMillis(), 1);
            }
        }
        if (tick > firstTick) {
            sender.watermark(timeMillis());
        }
    }

    private long timeMillis() {
        return startMillis + tick * Story.TICK_MILLIS;
    }
}
