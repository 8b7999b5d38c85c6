package org.dengraph.model.dense;

import java.util.Arrays;
import java.util.Random;
import org.dengraph.model.graph.Graph;

/**
 * Improves a set of k vertices by swaps: the outsider with the most neighbours in the set joins, and the member with
 * the fewest leaves. A vertex that has just moved may not move back for a few swaps (tabu search), which carries the
 * search across plateaus. A swap costs the two vertices' degrees.
 *
 * <p>One instance serves one thread, and a search leaves no trace that could affect the next.
 */
final class SwapSearch {
    private static final int NONE = -1;
    private static final int PATIENCE = 150;
    private static final int TENURE = 7;

    private final Graph graph;
    private final int[] fallbackOrder;
    private final int[] innerDegreeOf;
    private final int[] frozenUntil;
    private final int[] members;
    private final int[] positionOf;
    // A vertex's inner degree counts its neighbours in the set. The members of each inner degree form a linked list,
    // and so do the outsiders of each inner degree above 0.
    private final int[] firstMemberOf;
    private final int[] firstOutsiderOf;
    private final int[] nextOf;
    private final int[] previousOf;
    private int lowestMember;
    private int highestOutsider;
    private int size;
    private long edges;
    private int clock;

    /** When a set must grow but has no neighbour left outside, it takes the first outsider in {@code fallbackOrder}. */
    SwapSearch(Graph graph, int[] fallbackOrder) {
        this.fallbackOrder = fallbackOrder;
        this.graph = graph;
        int vertices = graph.vertexCount();
        innerDegreeOf = new int[vertices];
        frozenUntil = new int[vertices];
        members = new int[vertices];
        positionOf = filled(vertices);
        firstMemberOf = filled(vertices + 1);
        firstOutsiderOf = filled(vertices + 1);
        nextOf = new int[vertices];
        previousOf = new int[vertices];
    }

    private static int[] filled(int length) {
        int[] array = new int[length];
        Arrays.fill(array, NONE);
        return array;
    }

    /** Counts the edges among some vertices. */
    long count(int[] vertices) {
        long count = 0;
        for (int vertex : vertices) {
            for (int entry = graph.start(vertex), end = graph.end(vertex); entry < end; entry++) {
                count += innerDegreeOf[graph.neighbor(entry)];
            }
            innerDegreeOf[vertex] = 1;
        }
        for (int vertex : vertices) {
            innerDegreeOf[vertex] = 0;
        }
        return count;
    }

    /** Grows or peels a start of any size to k vertices and improves it, until it stalls or has {@code enough} edges. */
    int[] improve(int[] start, int k, long enough, Random random, Runnable checkpoint) {
        for (int vertex : start) {
            join(vertex);
        }
        int[] best = start;
        long bestEdges = -1;
        // Growing well past k and peeling back exchanges whole groups, which single swaps cannot.
        for (int failures = 0; failures < 2 && bestEdges < enough; ) {
            checkpoint.run();
            resize(k);
            swapWhileItPays(enough, random, checkpoint);
            if (edges > bestEdges) {
                best = Arrays.copyOf(members, size);
                bestEdges = edges;
            } else {
                failures++;
            }
            if (failures < 2) {
                resize(failures == 0 ? (int) Math.min(members.length, k + k / 2L + 1) : Math.max(1, k / 2));
            }
        }
        while (size > 0) {
            leave(members[size - 1]);
        }
        return best;
    }

    private void resize(int wanted) {
        for (int next = 0; size < wanted; ) {
            int vertex = bestOutsider();
            while (vertex == NONE || positionOf[vertex] != NONE) {
                vertex = fallbackOrder[next++];
            }
            join(vertex);
        }
        while (size > wanted) {
            leave(worstMember());
        }
    }

    /** Swaps until many swaps in a row have gained nothing, and then goes back to the best set that it met. */
    private void swapWhileItPays(long enough, Random random, Runnable checkpoint) {
        int[] joined = new int[PATIENCE];
        int[] left = new int[PATIENCE];
        long bestEdges = edges;
        int sinceBest = 0;
        for (int vertex; sinceBest < PATIENCE && bestEdges < enough && (vertex = bestOutsider()) != NONE; ) {
            join(vertex);
            frozenUntil[vertex] = clock + 1 + random.nextInt(Math.min(TENURE, size / 4 + 1));
            int worst = worstMember();
            leave(worst);
            frozenUntil[worst] = clock + 2 + random.nextInt(2 * TENURE);
            joined[sinceBest] = vertex;
            left[sinceBest++] = worst;
            if (edges > bestEdges) {
                bestEdges = edges;
                sinceBest = 0;
            }
            if (++clock % 1024 == 0) {
                checkpoint.run();
            }
        }
        while (sinceBest-- > 0) {
            join(left[sinceBest]);
            leave(joined[sinceBest]);
        }
        clock += 3 * TENURE;
    }

    private int bestOutsider() {
        while (highestOutsider > 0 && firstOutsiderOf[highestOutsider] == NONE) {
            highestOutsider--;
        }
        int vertex = NONE;
        for (int degree = highestOutsider; degree > 0 && vertex == NONE; degree--) {
            vertex = firstFree(firstOutsiderOf[degree]);
        }
        return vertex;
    }

    private int worstMember() {
        while (firstMemberOf[lowestMember] == NONE) {
            lowestMember++;
        }
        int vertex = NONE;
        for (int degree = lowestMember; vertex == NONE; degree++) {
            vertex = firstFree(firstMemberOf[degree]);
        }
        return vertex;
    }

    private int firstFree(int first) {
        int vertex = first;
        while (vertex != NONE && frozenUntil[vertex] > clock) {
            vertex = nextOf[vertex];
        }
        return vertex;
    }

    private void join(int vertex) {
        unlink(vertex);
        positionOf[vertex] = size;
        members[size++] = vertex;
        moved(vertex, 1);
    }

    private void leave(int vertex) {
        unlink(vertex);
        int last = members[--size];
        members[positionOf[vertex]] = last;
        positionOf[last] = positionOf[vertex];
        positionOf[vertex] = NONE;
        moved(vertex, -1);
    }

    private void moved(int vertex, int change) {
        link(vertex);
        edges += (long) change * innerDegreeOf[vertex];
        for (int entry = graph.start(vertex), end = graph.end(vertex); entry < end; entry++) {
            int other = graph.neighbor(entry);
            unlink(other);
            innerDegreeOf[other] += change;
            link(other);
        }
    }

    private void link(int vertex) {
        int degree = innerDegreeOf[vertex];
        int[] firstOf;
        if (positionOf[vertex] != NONE) {
            firstOf = firstMemberOf;
            lowestMember = Math.min(lowestMember, degree);
        } else if (degree > 0) {
            firstOf = firstOutsiderOf;
            highestOutsider = Math.max(highestOutsider, degree);
        } else {
            return;
        }
        int next = firstOf[degree];
        nextOf[vertex] = next;
        previousOf[vertex] = NONE;
        if (next != NONE) {
            previousOf[next] = vertex;
        }
        firstOf[degree] = vertex;
    }

    private void unlink(int vertex) {
        boolean member = positionOf[vertex] != NONE;
        if (member || innerDegreeOf[vertex] > 0) {
            int next = nextOf[vertex];
            int previous = previousOf[vertex];
            if (next != NONE) {
                previousOf[next] = previous;
            }
            if (previous != NONE) {
                nextOf[previous] = next;
            } else {
                (member ? firstMemberOf : firstOutsiderOf)[innerDegreeOf[vertex]] = next;
            }
        }
    }
}
