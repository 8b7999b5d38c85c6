package org.dengraph.model.window;

import it.unimi.dsi.fastutil.longs.Long2IntLinkedOpenHashMap;
import org.dengraph.model.Epsilon;

/**
 * Collects the pairs that became close or ceased to be, net over a step. It also keeps the names of the actors that
 * have a pair in the window, and lets go of the others.
 */
public final class Flips implements Window.Listener {
    /** Given a pair whose closeness differs from what it was when last drained. */
    @FunctionalInterface
    public interface Sink {
        /** The names are UTF-8, in either order. */
        void flipped(byte[] actor, byte[] other, boolean close);
    }

    private final long closeStrength;
    private final NameTable names;
    private final Long2IntLinkedOpenHashMap flipped = new Long2IntLinkedOpenHashMap();

    /** {@code names} has numbered the actors. */
    public Flips(Epsilon epsilon, NameTable names) {
        closeStrength = epsilon.interactionsEachWay();
        this.names = names;
    }

    @Override
    public void strengthChanged(int low, int high, long before, long after) {
        if (before == 0) {
            names.retain(low);
            names.retain(high);
        } else if (after == 0) {
            names.release(low);
            names.release(high);
        }
        boolean close = after >= closeStrength;
        if (close != (before >= closeStrength)) {
            long pair = PairCounts.key(low, high);
            if (flipped.containsKey(pair)) {
                flipped.remove(pair);
            } else {
                flipped.put(pair, close ? 1 : 0);
            }
        }
    }

    /** Gives up the references that the caller of {@link Window#add} took for the time of waiting. */
    @Override
    public void counted(int source, int target) {
        names.release(source);
        names.release(target);
    }

    /**
     * Hands over flips and forgets them.
     *
     * @return whether none is left
     */
    public boolean drain(int maxFlips, Sink sink) {
        for (int i = 0; i < maxFlips && !flipped.isEmpty(); i++) {
            long pair = flipped.firstLongKey();
            sink.flipped(names.name((int) (pair >> 32)), names.name((int) pair), flipped.removeFirstInt() == 1);
        }
        if (flipped.isEmpty()) {
            names.forgetUnreferenced();
        }
        return flipped.isEmpty();
    }
}
