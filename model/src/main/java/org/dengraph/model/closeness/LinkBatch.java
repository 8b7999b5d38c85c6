package org.dengraph.model.closeness;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * Holds a few links back, to number their names together. Each look-up misses the processor's cache several times, and in
 * a short loop the processor waits for many misses at once. The links go on in the order in which they came.
 */
final class LinkBatch {
    private static final int MOST_LINKS = 128;

    /** Takes the links whose names have numbers. A link that ends between unknown names is dropped. */
    interface Sink {
        /** Brings what an actor's links will need into the cache, and changes nothing. */
        default void prefetch(int actor) {}

        void set(int actor, int other, int grade);
    }

    private final NameNumbers actors;
    private final NameNumbers others;
    private final Sink sink;
    private final List<String> actorNames = new ArrayList<>();
    private final List<String> otherNames = new ArrayList<>();
    private final IntArrayList grades = new IntArrayList();

    LinkBatch(NameNumbers actors, NameNumbers others, Sink sink) {
        this.actors = actors;
        this.others = others;
        this.sink = sink;
    }

    void add(String actor, String other, int grade) {
        actorNames.add(actor);
        otherNames.add(other);
        grades.add(grade);
        if (grades.size() == MOST_LINKS) {
            flush();
        }
    }

    void flush() {
        actors.prefetch(actorNames);
        others.prefetch(otherNames);
        int[] numbers = new int[2 * grades.size()];
        for (int i = 0; i < grades.size(); i++) {
            numbers[2 * i] = actors.number(actorNames.get(i), grades.getInt(i) > 0);
            numbers[2 * i + 1] = others.number(otherNames.get(i), grades.getInt(i) > 0);
        }
        for (int number : numbers) {
            sink.prefetch(number);
        }
        for (int i = 0; i < numbers.length; i += 2) {
            if (numbers[i] != NameNumbers.UNKNOWN && numbers[i + 1] != NameNumbers.UNKNOWN) {
                sink.set(numbers[i], numbers[i + 1], grades.getInt(i / 2));
            }
        }
        actorNames.clear();
        otherNames.clear();
        grades.clear();
    }
}
