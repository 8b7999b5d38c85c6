package org.dengraph.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.Consumer;
import org.dengraph.model.community.Change;
import org.dengraph.model.community.Communities;
import org.dengraph.model.community.Community;
import org.dengraph.model.community.Membership;
import org.dengraph.model.window.Flips;
import org.dengraph.model.window.NameTable;
import org.dengraph.model.window.Window;

/**
 * One graph in memory: interactions in, the change log out.
 *
 * <pre>{@code
 * Dengraph graph = new Dengraph(Settings.defaults(), System.out::println);
 * for (String other : List.of("bob", "cy")) {
 *     graph.add("ann", other, 0, 3);
 *     graph.add(other, "ann", 0, 3);
 * }
 * graph.advanceTo(1000); // CREATE of community 1 with ann, bob and cy
 * }</pre>
 *
 * <p>Not safe for several threads.
 */
public final class Dengraph {
    private final Consumer<Change> listener;
    private final NameTable names = new NameTable();
    private final Flips flips;
    private final Window window;
    private final Communities communities;
    private boolean flipped;

    /** The listener gets every change, in order, during {@link #advanceTo}. */
    public Dengraph(Settings settings, Consumer<Change> listener) {
        this.listener = listener;
        flips = new Flips(settings.epsilon(), names);
        window = new Window(settings, flips);
        communities = new Communities(settings.eta());
    }

    /**
     * Adds interactions, in any order of time. If their step is closed, they count from the first open step until their
     * own time leaves the window.
     *
     * @param count from 1 to 1,000,000,000
     * @return false if they will never count: they are with oneself, or have already left the window
     */
    public boolean add(String source, String target, long timeMillis, long count) {
        if (count < 1 || count > Window.MAX_COUNT) {
            throw new IllegalArgumentException("count must be from 1 to " + Window.MAX_COUNT + "; got " + count);
        }
        byte[] sourceName = utf8(source);
        byte[] targetName = utf8(target);
        int from = retain(sourceName);
        int to = retain(targetName);
        boolean counts = from != to && window.add(from, to, timeMillis, (int) count);
        if (!counts) {
            names.release(from);
            names.release(to);
        }
        return counts;
    }

    /** Closes every step that ends at or before a time. */
    public void advanceTo(long timeMillis) {
        while (window.closeNextStep(timeMillis)) {
            flipped = false;
            flips.drain(Integer.MAX_VALUE, this::flip);
            if (flipped) {
                communities.step(window.closedMillis()).changes().forEach(listener);
            }
        }
    }

    /** The end of the next step in which an interaction arrives or expires, or {@code Long.MAX_VALUE}. */
    public long nextStepMillis() {
        return window.nextStepMillis();
    }

    /** The communities after the last closed step, by id. */
    public List<Community> communities() {
        return communities.all();
    }

    /** Where an actor belongs after the last closed step. An unknown one is noise. */
    public Membership membership(String actor) {
        return communities.membership(Names.normalize(actor));
    }

    /** The actors close to one after the last closed step, in code point order. */
    public List<String> closeActors(String actor) {
        return communities.closeActors(Names.normalize(actor));
    }

    private void flip(byte[] actor, byte[] other, boolean close) {
        communities.setClose(new String(actor, UTF_8), new String(other, UTF_8), close);
        flipped = true;
    }

    private int retain(byte[] name) {
        int actor = names.numberOf(name, 0, name.length);
        names.retain(actor);
        return actor;
    }

    private static byte[] utf8(String name) {
        String normal = Names.normalize(name);
        for (int i = 0; i < normal.length(); i++) {
            if (Character.isSurrogate(normal.charAt(i)) && Character.isBmpCodePoint(normal.codePointAt(i++))) {
                throw new IllegalArgumentException("a name holds half of a surrogate pair");
            }
        }
        return normal.getBytes(UTF_8);
    }
}
