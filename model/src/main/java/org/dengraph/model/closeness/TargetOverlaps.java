package org.dengraph.model.closeness;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/**
 * Keeps each actor's targets other than hubs, and tells when two actors come to share enough of them or cease to.
 *
 * <p>A target with 32 users makes 496 pairs, so a stored count for every pair would dwarf the uses. The overlap of two
 * actors is therefore counted afresh, along the shorter of their two sets. Only where both actors are <em>busy</em>, with
 * hundreds of targets, is it stored. No changed use thus costs more than {@link #BUSY_TARGETS} look-ups for each other
 * user of its target.
 */
final class TargetOverlaps {
    /** An actor is busy from this many targets on, until it has fewer than half as many. */
    static final int BUSY_TARGETS = 256;

    @FunctionalInterface
    interface Listener {
        void flipped(int actor, int other, boolean sharesEnough);
    }

    private final int minShared;
    private final NumberSets usersOf;
    private final Listener listener;
    private final NumberSets targetsOf = new NumberSets();
    private final IntOpenHashSet busy = new IntOpenHashSet(0);
    private final Long2IntOpenHashMap overlapOfBusyPair = new Long2IntOpenHashMap(0);
    private final IntArrayList users = new IntArrayList(0);

    /** {@code usersOf} must hold every use that has been added here and is not being removed. It may hold more. */
    TargetOverlaps(int minShared, NumberSets usersOf, Listener listener) {
        this.minShared = minShared;
        this.usersOf = usersOf;
        this.listener = listener;
    }

    void add(int actor, int target) {
        weighAgainstUsers(actor, target, 1);
        targetsOf.add(actor, target);
        if (targetsOf.size(actor) == BUSY_TARGETS && busy.add(actor)) {
            countBusyPairs(actor, 1);
        }
    }

    void remove(int actor, int target) {
        targetsOf.remove(actor, target);
        weighAgainstUsers(actor, target, -1);
        if (targetsOf.size(actor) < BUSY_TARGETS / 2 && busy.remove(actor)) {
            countBusyPairs(actor, -1);
        }
    }

    IntArrayList sharedTargets(int actor, int other) {
        boolean actorHasFewer = targetsOf.size(actor) <= targetsOf.size(other);
        IntArrayList shared = targetsOf.copy(actorHasFewer ? actor : other, new IntArrayList());
        shared.removeIf((int target) -> !targetsOf.contains(actorHasFewer ? other : actor, target));
        return shared;
    }

    /** The target is not among the actor's during this call, so a pair flips if its overlap is one short without it. */
    private void weighAgainstUsers(int actor, int target, int sign) {
        boolean actorIsBusy = busy.contains(actor);
        usersOf.copy(target, users);
        for (int i = 0; i < users.size(); i++) {
            int other = users.getInt(i);
            if (targetsOf.contains(other, target)) {
                int without = actorIsBusy && busy.contains(other)
                        ? addToOverlap(actor, other, sign)
                        : targetsOf.countCommon(actor, other, minShared);
                if (without == minShared - 1) {
                    listener.flipped(actor, other, sign > 0);
                }
            }
        }
    }

    /** Builds up or takes down the stored overlaps of an actor with all busy others. */
    private void countBusyPairs(int actor, int sign) {
        targetsOf.copy(actor, new IntArrayList()).forEach((int target) -> {
            usersOf.copy(target, users);
            for (int i = 0; i < users.size(); i++) {
                int other = users.getInt(i);
                if (other != actor && busy.contains(other) && targetsOf.contains(other, target)) {
                    addToOverlap(actor, other, sign);
                }
            }
        });
    }

    /** Returns the smaller of the overlaps before and after. */
    private int addToOverlap(int actor, int other, int sign) {
        long pair = ChangedPairs.key(Math.min(actor, other), Math.max(actor, other));
        int before = overlapOfBusyPair.addTo(pair, sign);
        if (before + sign == 0) {
            overlapOfBusyPair.remove(pair);
        }
        return Math.min(before, before + sign);
    }
}
