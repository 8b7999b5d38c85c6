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
 * <p>Two actors who become contacts, or cease to be, change only the counts of the contacts that they have in common. A step
 * mends those, finds the best again for the two, tests them against their contacts' bests, and judges the pairs of all whose
 * contacts or best changed. With lists of k ties, that is at most about k squared operations for each changed tie, whatever
 * the size of the graph. Similarities are compared as squares, in integers.
 */
final class SharedContactsRule implements ClosenessRule {
    private static final int NO_BEST = -1;

    private final Similarity similarity;
    private final RuleListener listener;
    private final NameNumbers names = new NameNumbers();
    private final ContactLists lists;
    private final LinkBatch batch;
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
        batch = new LinkBatch(names, names, lists);
    }

    @Override
    public void set(String name, String otherName, int grade) {
        if (name.equals(otherName) || grade < 0 || grade > GRADE) {
            throw new IllegalArgumentException("a tie needs two actors and a grade from 0 to " + GRADE + "; got " + name
                    + ", " + otherName + " and " + grade);
        }
        batch.add(name, otherName, grade);
    }

    @Override
    public void endStep() {
        batch.flush();
        Worklist changed = lists.changedActors;
        prefetch(changed);
        lists.changedTies.forEach(this::reportTie);
        for (int i = 0; i < changed.size(); i++) {
            countAmongChanged(changed.get(i));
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

    private void prefetch(Worklist actors) {
        for (int i = 0; i < actors.size(); i++) {
            lists.prefetch(actors.get(i));
        }
    }

    private void reportTie(int actor, int other, int before) {
        int after = lists.state(actor, other);
        boolean contacts = (after & CONTACTS) != 0;
        if (((before ^ after) & (GRADE | CONTACTS)) != 0) {
            listener.tieChanged(names.name(actor), names.name(other), after & GRADE, contacts);
        }
        if (((before ^ after) & CONTACTS) != 0) {
            countForUnchanged(actor, other, contacts ? 1 : -1);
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

    /** Two actors have become contacts (1) or have ceased to be (-1), which a contact of both has in common with each. */
    private void countForUnchanged(int actor, int other, int sign) {
        markContacts(lists.list(actor));
        int[] list = lists.list(other);
        for (int index = 0; index < TieList.size(list); index++) {
            int third = TieList.other(list, index);
            if (TieList.isContact(list, index) && marked.contains(third) && !lists.changedActors.contains(third)) {
                addCommon(actor, third, sign);
                addCommon(other, third, sign);
            }
        }
        marked.clear();
    }

    private void addCommon(int actor, int other, int sign) {
        int[] list = lists.list(actor);
        int index = TieList.indexOf(list, other);
        setCommon(actor, index, TieList.common(list, index) + sign);
    }

    /** Where the contacts of both actors of a pair have changed, their common ones are counted afresh. */
    private void countAmongChanged(int actor) {
        int[] list = lists.list(actor);
        for (int index = 0; index < TieList.size(list); index++) {
            int other = TieList.other(list, index);
            if (TieList.isContact(list, index) && actor < other && lists.changedActors.contains(other)) {
                if (marked.size() == 0) {
                    markContacts(list);
                }
                int[] otherList = lists.list(other);
                int common = 0;
                for (int at = 0; at < TieList.size(otherList); at++) {
                    common += TieList.isContact(otherList, at) && marked.contains(TieList.other(otherList, at)) ? 1 : 0;
                }
                if (common != TieList.common(list, index)) {
                    setCommon(actor, index, common);
                }
            }
        }
        marked.clear();
    }

    private void setCommon(int actor, int index, int common) {
        int[] list = lists.list(actor);
        int[] otherList = lists.list(TieList.other(list, index));
        TieList.setCommon(list, index, common);
        TieList.setCommon(otherList, TieList.indexOf(otherList, actor), common);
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
            chooseBest(changed.get(i));
            markUnsettledContacts(changed.get(i));
        }
        prefetch(marked);
        for (int i = 0; i < marked.size(); i++) {
            if (chooseBest(marked.get(i))) {
                changed.add(marked.get(i));
            }
        }
        marked.clear();
    }

    /** Marks the contacts whose best a changed actor was, or now may be. The others keep theirs. */
    private void markUnsettledContacts(int actor) {
        int[] list = lists.list(actor);
        for (int index = 0; index < TieList.size(list); index++) {
            int other = TieList.other(list, index);
            int common = TieList.common(list, index);
            if (TieList.isContact(list, index)
                    && !lists.changedActors.contains(other)
                    && (bestOf[other] == actor
                            || (common > 0
                                    && (bestOf[other] == NO_BEST
                                            || square(common, contactsOfBest[other])
                                                    >= square(commonWithBest[other], lists.contacts(actor)))))) {
                marked.add(other);
            }
        }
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
