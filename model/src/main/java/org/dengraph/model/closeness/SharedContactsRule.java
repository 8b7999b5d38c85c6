package org.dengraph.model.closeness;

import static org.dengraph.model.closeness.TieList.CLOSE;
import static org.dengraph.model.closeness.TieList.CONTACTS;
import static org.dengraph.model.closeness.TieList.GRADE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import org.dengraph.model.Closeness;
import org.dengraph.model.Similarity;

/**
 * Contacts are close if their own contacts are alike. The similarity is the cosine of Chen and Saad and of SCAN, (c + 2)
 * / sqrt((d(p) + 1) (d(q) + 1)) for c common contacts. Unlike theirs, it is judged against each actor's best contact
 * and not against a fixed threshold. Among equally similar contacts the lower name is the best.
 *
 * <p>A step counts common contacts again for the actors whose contacts changed, finds the best again for them and their
 * contacts, and judges the pairs of those whose contacts or best changed. With lists of k ties, that is at most about k
 * squared operations for each changed tie, whatever the size of the graph. Similarities are compared as squares, in
 * integers.
 */
final class SharedContactsRule implements ClosenessRule {
    private static final int NO_BEST = -1;

    private final Similarity similarity;
    private final RuleListener listener;
    private final NameNumbers names = new NameNumbers();
    private final ContactLists lists;
    private final Worklist marked = new Worklist();

    private int[] bestOf = IntArrays.EMPTY_ARRAY;
    /** How many contacts an actor has in common with its best; 0 if it has no best. */
    private int[] commonWithBest = IntArrays.EMPTY_ARRAY;
    /** How many contacts an actor's best had when it was chosen. */
    private int[] contactsOfBest = IntArrays.EMPTY_ARRAY;

    SharedContactsRule(Closeness.SharedContacts options, RuleListener listener) {
        similarity = options.similarity();
        this.listener = listener;
        lists = new ContactLists(options.contacts(), names);
    }

    @Override
    public void set(String name, String otherName, int grade) {
        if (name.equals(otherName) || grade < 0 || grade > GRADE) {
            throw new IllegalArgumentException("a tie needs two actors and a grade from 0 to " + GRADE + "; got " + name
                    + ", " + otherName + " and " + grade);
        }
        int actor = names.number(name, grade > 0);
        int other = names.number(otherName, grade > 0);
        if (actor != NameNumbers.UNKNOWN && other != NameNumbers.UNKNOWN) {
            lists.set(actor, other, grade);
        }
    }

    @Override
    public void endStep() {
        Worklist changed = lists.changedActors;
        lists.changedTies.forEach(this::reportTie);
        for (int i = 0; i < changed.size(); i++) {
            countCommonContacts(changed.get(i));
        }
        addActorsWithAnotherBest(changed);
        for (int i = 0; i < changed.size(); i++) {
            judgeContacts(changed.get(i));
        }
        lists.changedTies.forEach((actor, other, unused) -> {
            forgetIfUntied(actor);
            forgetIfUntied(other);
        });
        lists.changedTies.clear();
        changed.clear();
    }

    @Override
    public long links() {
        return lists.ties();
    }

    @Override
    public List<String> shared(String name, String otherName) {
        int actor = names.number(name, false);
        int other = names.number(otherName, false);
        if (actor == NameNumbers.UNKNOWN || other == NameNumbers.UNKNOWN) {
            return List.of();
        }
        IntArrayList common = new IntArrayList();
        int[] list = lists.list(actor);
        for (int index = 0; index < TieList.size(list); index++) {
            if (TieList.isContact(list, index) && (lists.state(other, TieList.other(list, index)) & CONTACTS) != 0) {
                common.add(TieList.other(list, index));
            }
        }
        return names.sortedNames(common);
    }

    private void reportTie(int actor, int other, int before) {
        int after = lists.state(actor, other);
        boolean contacts = (after & CONTACTS) != 0;
        if (((before ^ after) & (GRADE | CONTACTS)) != 0) {
            listener.tieChanged(names.name(actor), names.name(other), after & GRADE, contacts);
        }
        if ((before & ~after & CLOSE) != 0) {
            if (contacts) {
                // They ceased to be contacts only within the step, so they stay close until they are judged again.
                lists.toggleClose(actor, other);
            } else {
                listener.closeChanged(names.name(actor), names.name(other), false);
            }
        }
    }

    private void countCommonContacts(int actor) {
        int[] list = lists.list(actor);
        markContacts(list);
        for (int index = 0; index < TieList.size(list); index++) {
            int other = TieList.other(list, index);
            if (TieList.isContact(list, index) && isTurnOf(actor, other)) {
                int[] otherList = lists.list(other);
                int common = 0;
                for (int at = 0; at < TieList.size(otherList); at++) {
                    common += TieList.isContact(otherList, at) && marked.contains(TieList.other(otherList, at)) ? 1 : 0;
                }
                if (common != TieList.common(list, index)) {
                    TieList.setCommon(list, index, common);
                    TieList.setCommon(otherList, TieList.indexOf(otherList, actor), common);
                }
            }
        }
        marked.clear();
    }

    /** Where both actors of a pair have changed, the lower number deals with it. */
    private boolean isTurnOf(int actor, int other) {
        return actor < other || !lists.changedActors.contains(other);
    }

    private void markContacts(int[] list) {
        for (int index = 0; index < TieList.size(list); index++) {
            if (TieList.isContact(list, index)) {
                marked.add(TieList.other(list, index));
            }
        }
    }

    private void addActorsWithAnotherBest(Worklist changed) {
        bestOf = IntArrays.grow(bestOf, names.limit());
        commonWithBest = IntArrays.grow(commonWithBest, names.limit());
        contactsOfBest = IntArrays.grow(contactsOfBest, names.limit());
        for (int i = 0; i < changed.size(); i++) {
            marked.add(changed.get(i));
            markContacts(lists.list(changed.get(i)));
        }
        for (int i = 0; i < marked.size(); i++) {
            if (chooseBest(marked.get(i))) {
                changed.add(marked.get(i));
            }
        }
        marked.clear();
    }

    /** Says whether the best, or the similarity to it, has changed. */
    private boolean chooseBest(int actor) {
        int best = NO_BEST;
        int bestCommon = 0;
        int bestContacts = 0;
        int[] list = lists.list(actor);
        for (int index = 0; index < TieList.size(list); index++) {
            int common = TieList.common(list, index);
            if (common > 0) {
                int other = TieList.other(list, index);
                long lead = square(common, bestContacts) - square(bestCommon, lists.contacts(other));
                if (best == NO_BEST || lead > 0 || (lead == 0 && names.isLower(other, best))) {
                    best = other;
                    bestCommon = common;
                    bestContacts = lists.contacts(other);
                }
            }
        }
        boolean differs =
                bestOf[actor] != best || commonWithBest[actor] != bestCommon || contactsOfBest[actor] != bestContacts;
        bestOf[actor] = best;
        commonWithBest[actor] = bestCommon;
        contactsOfBest[actor] = bestContacts;
        return differs;
    }

    private void judgeContacts(int actor) {
        int[] list = lists.list(actor);
        for (int index = 0; index < TieList.size(list); index++) {
            int other = TieList.other(list, index);
            if (TieList.isContact(list, index) && isTurnOf(actor, other)) {
                boolean close = isClose(actor, other, TieList.common(list, index));
                if (close != ((TieList.state(list, index) & CLOSE) != 0)) {
                    lists.toggleClose(actor, other);
                    listener.closeChanged(names.name(actor), names.name(other), close);
                }
            }
        }
    }

    private boolean isClose(int actor, int other, int common) {
        return common > 0
                && (bestOf[actor] == other
                        || bestOf[other] == actor
                        || (isNearBest(actor, other, common) && isNearBest(other, actor, common)));
    }

    private boolean isNearBest(int actor, int other, int common) {
        return similarity.isReached(
                square(common, contactsOfBest[actor]), square(commonWithBest[actor], lists.contacts(other)));
    }

    /**
     * The square of an actor's similarity to one contact, over the denominator that it has in common with the square for
     * a rival contact. The actor's own number of contacts cancels out.
     */
    private static long square(int common, int contactsOfRival) {
        return (common + 2L) * (common + 2L) * (contactsOfRival + 1L);
    }

    private void forgetIfUntied(int actor) {
        if (TieList.size(lists.list(actor)) == 0) {
            names.forget(actor);
        }
    }
}
