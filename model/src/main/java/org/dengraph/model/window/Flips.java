package org.dengraph.model.window;

import it.unimi.dsi.fastutil.longs.Long2IntLinkedOpenHashMap;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Collects the links whose grade has changed, net over a step; see {@link LinkGrader}. Under the paper's rule those are
 * the pairs that became close or ceased to be. It also keeps the names of the actors that have a pair in the window,
 * and lets go of the others.
 */
public final class Flips implements Window.Listener {
    /** Given a pair whose closeness differs from what it was when last drained. */
    @FunctionalInterface
    public interface Sink {
        /** The names are UTF-8, in either order. */
        void flipped(byte[] actor, byte[] other, boolean close);
    }

    /** Given a link whose grade differs from what it was when last drained. */
    @FunctionalInterface
    public interface LinkSink {
        /** The names are UTF-8. For a use, {@code actor} is the user and {@code other} the target. */
        void link(byte[] actor, byte[] other, int grade);
    }

    private static final int GRADE_BITS = 8;
    private static final int GRADE_MASK = (1 << GRADE_BITS) - 1;

    private final NameTable names;
    private final LinkGrader grader;
    /** Each link's grade when last drained, followed by its latest. Null while empty, to keep a quiet graph small. */
    private @Nullable Long2IntLinkedOpenHashMap gradesOf;

    /** For the paper's rule. {@code names} has numbered the actors. */
    public Flips(Epsilon epsilon, NameTable names) {
        this(new Settings(epsilon, 2, Settings.ALL, 1, false), names);
    }

    /** Uses the epsilon and the rule of the settings. {@code names} has numbered the actors. */
    public Flips(Settings settings, NameTable names) {
        this.names = names;
        grader = new LinkGrader(settings, this::gradeChanged);
    }

    @Override
    public void countsChanged(int low, int high, long forwardBefore, long backwardBefore, long forward, long backward) {
        if (forwardBefore == 0 && backwardBefore == 0) {
            names.retain(low);
            names.retain(high);
        }
        if (forward == 0 && backward == 0) {
            names.release(low);
            names.release(high);
        }
        grader.countsChanged(low, high, forwardBefore, backwardBefore, forward, backward);
    }

    /** Takes the strength as the count in both directions, which is all that the paper's rule needs to know. */
    @Override
    public void strengthChanged(int low, int high, long before, long after) {
        countsChanged(low, high, before, before, after, after);
    }

    /** Releases the two names, which the caller of {@link Window#add} retained while the interaction waited. */
    @Override
    public void counted(int source, int target) {
        names.release(source);
        names.release(target);
    }

    /**
     * Hands over flips and forgets them. For the paper's rule, where a link is a close relation.
     *
     * @return whether none is left
     */
    public boolean drain(int maxFlips, Sink sink) {
        return drainLinks(maxFlips, (actor, other, grade) -> sink.flipped(actor, other, grade > 0));
    }

    /**
     * Hands over changed links and forgets them.
     *
     * @return whether none is left
     */
    public boolean drainLinks(int maxLinks, LinkSink sink) {
        Long2IntLinkedOpenHashMap grades = gradesOf;
        for (int i = 0; i < maxLinks && grades != null && !grades.isEmpty(); i++) {
            long link = grades.firstLongKey();
            sink.link(names.name((int) (link >> 32)), names.name((int) link), grades.removeFirstInt() & GRADE_MASK);
        }
        if (grades != null && !grades.isEmpty()) {
            return false;
        }
        gradesOf = null;
        names.forgetUnreferenced();
        return true;
    }

    private void gradeChanged(int actor, int other, int before, int after) {
        if (gradesOf == null) {
            gradesOf = new Long2IntLinkedOpenHashMap(2);
        }
        long link = (long) actor << 32 | other;
        int drained = gradesOf.getOrDefault(link, before << GRADE_BITS) >> GRADE_BITS;
        if (drained == after) {
            gradesOf.remove(link);
        } else {
            gradesOf.put(link, drained << GRADE_BITS | after);
        }
    }
}
