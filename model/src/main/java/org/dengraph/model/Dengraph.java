package org.dengraph.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.Consumer;
import org.dengraph.model.closeness.ClosenessRule;
import org.dengraph.model.closeness.Hub;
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
 * <p>For another rule than the paper's, start from {@code Settings.defaults().withCloseness(Closeness.sharedTargets())}.
 *
 * <p>Not safe for several threads.
 */
public final class Dengraph {
    private final Settings settings;
    private final Consumer<Change> listener;
    private final NameTable names = new NameTable();
    private final Flips flips;
    private final Window window;
    private final ClosenessRule rule;
    private final Communities communities;
    private boolean flipped;

    /** The listener gets every change, in order, during {@link #advanceTo}. */
    public Dengraph(Settings settings, Consumer<Change> listener) {
        this.settings = settings;
        this.listener = listener;
        flips = new Flips(settings, names);
        window = new Window(settings, flips);
        communities = new Communities(settings.eta());
        rule = ClosenessRule.of(settings.closeness(), this::flip);
    }

    /**
     * Adds interactions, in any order of time. If their step is closed, they count from the first open step until their
     * own time leaves the window.
     *
     * @param timeMillis at most {@link Settings#MAX_TIME_MILLIS} either side of 1970
     * @param count from 1 to 1,000,000,000
     * @return false if they will never count: they are with oneself, are excluded, or have already left the window
     */
    public boolean add(String source, String target, long timeMillis, long count) {
        if (count < 1 || count > Window.MAX_COUNT) {
            throw new IllegalArgumentException("count must be from 1 to " + Window.MAX_COUNT + "; got " + count);
        }
        Window.requireInRange(timeMillis);
        String sourceName = normalize(source);
        String targetName = normalize(target);
        if (settings.exclusions().drops(sourceName, targetName)) {
            return false;
        }
        int from = retain(sourceName);
        int to = retain(targetName);
        boolean counts = (from != to || settings.separatesTargets()) && window.add(from, to, timeMillis, (int) count);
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
            flips.drainLinks(Integer.MAX_VALUE, this::link);
            rule.endStep();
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

    /**
     * What two actors share after the last closed step, in code point order: their common contacts under shared
     * contacts, and the targets that both use, hubs aside, under shared targets. Empty under the paper's rule.
     */
    public List<String> shared(String actor, String other) {
        return rule.shared(Names.normalize(actor), Names.normalize(other));
    }

    /** The hubs that are left out after the last closed step, largest first. */
    public List<Hub> hubs() {
        return rule.hubs();
    }

    private void link(byte[] actor, byte[] other, int grade) {
        rule.set(new String(actor, UTF_8), new String(other, UTF_8), grade);
    }

    private void flip(String actor, String other, boolean close) {
        communities.setClose(actor, other, close);
        flipped = true;
    }

    private int retain(String name) {
        byte[] utf8 = name.getBytes(UTF_8);
        int actor = names.numberOf(utf8, 0, utf8.length);
        names.retain(actor);
        return actor;
    }

    private static String normalize(String name) {
        String normal = Names.normalize(name);
        for (int i = 0; i < normal.length(); i++) {
            if (Character.isSurrogate(normal.charAt(i)) && Character.isBmpCodePoint(normal.codePointAt(i++))) {
                throw new IllegalArgumentException("a name holds half of a surrogate pair");
            }
        }
        return normal;
    }
}
