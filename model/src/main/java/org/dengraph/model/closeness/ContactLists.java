package org.dengraph.model.closeness;

import static org.dengraph.model.closeness.TieList.CLOSE;
import static org.dengraph.model.closeness.TieList.CONTACTS;
import static org.dengraph.model.closeness.TieList.GRADE;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;

/**
 * Keeps each actor's strongest ties on a list, and so knows who are contacts: those who list each other. A changed tie
 * moves at most one other tie on or off the list of each of its two actors.
 */
final class ContactLists implements LinkBatch.Sink {
    /** The ties that the running step has touched, the lower number first, with their state before it. */
    final ChangedPairs changedTies = new ChangedPairs();
    /** The actors that have gained or lost a contact in the running step. */
    final Worklist changedActors = new Worklist();

    private final int capacity;
    private final NameNumbers names;
    private final Int2ObjectOpenHashMap<UnlistedTies> unlistedOf = new Int2ObjectOpenHashMap<>(0);
    private int[][] listOf = {};
    private int[] contactsOf = {};
    private long ties;

    /** Keeps the compiler from dropping the reads of {@link #prefetch}. */
    @SuppressWarnings("UnusedVariable")
    private int prefetched;

    ContactLists(int capacity, NameNumbers names) {
        this.capacity = capacity;
        this.names = names;
    }

    long ties() {
        return ties;
    }

    /** In the layout of {@link TieList}. */
    int[] list(int actor) {
        return listOf[actor];
    }

    int contacts(int actor) {
        return contactsOf[actor];
    }

    /** A tie's state, as in {@link TieList}; 0 if there is no tie. */
    int state(int actor, int other) {
        int index = TieList.indexOf(listOf[actor], other);
        if (index >= 0) {
            return TieList.state(listOf[actor], index);
        }
        UnlistedTies unlisted = unlistedOf.get(actor);
        return unlisted == null ? 0 : unlisted.grade(other);
    }

    /** Notes on both lists that two contacts have become close, or are no longer. */
    void toggleClose(int actor, int other) {
        toggleCloseAt(listOf[actor], other);
        toggleCloseAt(listOf[other], actor);
    }

    @Override
    public void prefetch(int actor) {
        if (actor >= 0 && actor < listOf.length) {
            int[] list = listOf[actor];
            prefetched += list[list.length - 1] + contactsOf[actor];
        }
    }

    @Override
    public void set(int actor, int other, int grade) {
        if (names.limit() > listOf.length) {
            int length = listOf.length;
            listOf = Arrays.copyOf(listOf, names.limit() + names.limit() / 2);
            Arrays.fill(listOf, length, listOf.length, TieList.EMPTY);
            contactsOf = Arrays.copyOf(contactsOf, listOf.length);
        }
        int before = state(actor, other);
        if ((before & GRADE) != grade) {
            remember(actor, other, before);
            ties += Integer.signum(grade) - Integer.signum(before);
            setOneEnd(actor, other, grade);
            setOneEnd(other, actor, grade);
        }
    }

    private void setOneEnd(int actor, int other, int grade) {
        int[] list = listOf[actor];
        int index = TieList.indexOf(list, other);
        if (index < 0 && TieList.size(list) < capacity) {
            enlist(actor, other, grade);
            return;
        }
        UnlistedTies unlisted = unlistedOf.get(actor);
        if (index < 0) {
            if (unlisted == null) {
                unlisted = new UnlistedTies(names);
                unlistedOf.put(actor, unlisted);
            }
            unlisted.set(other, grade);
        } else if (grade == 0) {
            unlist(actor, index);
        } else {
            TieList.setState(list, index, (TieList.state(list, index) & ~GRADE) | grade);
        }
        if (unlisted != null) {
            if (!unlisted.isEmpty() && (index >= 0 || unlisted.strongest() == other)) {
                promoteStrongest(actor, unlisted);
            }
            if (unlisted.isEmpty()) {
                unlistedOf.remove(actor);
            }
        }
    }

    /** Lists the strongest unlisted tie if there is room, or if it is stronger than the weakest listed one. */
    private void promoteStrongest(int actor, UnlistedTies unlisted) {
        int other = unlisted.strongest();
        int grade = unlisted.grade(other);
        int[] list = listOf[actor];
        if (TieList.size(list) == capacity) {
            int weakest = weakestIndex(list);
            if (!isStronger(other, grade, list, weakest)) {
                return;
            }
            unlisted.set(TieList.other(list, weakest), TieList.grade(list, weakest));
            unlist(actor, weakest);
        }
        unlisted.set(other, 0);
        enlist(actor, other, grade);
    }

    private int weakestIndex(int[] list) {
        int weakest = 0;
        for (int index = 1; index < TieList.size(list); index++) {
            if (!isStronger(TieList.other(list, index), TieList.grade(list, index), list, weakest)) {
                weakest = index;
            }
        }
        return weakest;
    }

    private boolean isStronger(int other, int grade, int[] list, int index) {
        return UnlistedTies.isStronger(names, other, grade, TieList.other(list, index), TieList.grade(list, index));
    }

    private void enlist(int actor, int other, int grade) {
        int[] otherList = listOf[other];
        int back = TieList.indexOf(otherList, actor);
        listOf[actor] = TieList.with(listOf[actor], other, back < 0 ? grade : grade | CONTACTS);
        if (back >= 0) {
            remember(actor, other, grade);
            TieList.setState(otherList, back, TieList.grade(otherList, back) | CONTACTS);
            countContact(actor, other, 1);
        }
    }

    private void unlist(int actor, int index) {
        int[] list = listOf[actor];
        if (TieList.isContact(list, index)) {
            int other = TieList.other(list, index);
            remember(actor, other, TieList.state(list, index));
            int back = TieList.indexOf(listOf[other], actor);
            TieList.setState(listOf[other], back, TieList.grade(listOf[other], back));
            countContact(actor, other, -1);
        }
        listOf[actor] = TieList.without(list, index);
    }

    private void countContact(int actor, int other, int sign) {
        contactsOf[actor] += sign;
        contactsOf[other] += sign;
        changedActors.add(actor);
        changedActors.add(other);
    }

    private void remember(int actor, int other, int state) {
        changedTies.putIfAbsent(Math.min(actor, other), Math.max(actor, other), state);
    }

    private static void toggleCloseAt(int[] list, int other) {
        int index = TieList.indexOf(list, other);
        TieList.setState(list, index, TieList.state(list, index) ^ CLOSE);
    }
}
