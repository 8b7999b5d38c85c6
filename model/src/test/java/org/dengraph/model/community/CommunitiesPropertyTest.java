package org.dengraph.model.community;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every step of seeded random histories against clustering from scratch. */
class CommunitiesPropertyTest {
    private static final int SEEDS = 60;
    private static final int STEPS = 120;

    enum Shape {
        SPARSE,
        /** Few actors, so that equal overlaps are the rule. */
        TIES,
        HUBS,
        RINGS,
        TEAMS,
        /** Most relations change in every step. */
        CHURN
    }

    @ParameterizedTest
    @EnumSource
    void everyStepEqualsRecomputation(Shape shape) {
        Set<ChangeType> seen = EnumSet.noneOf(ChangeType.class);
        for (int seed = 0; seed < SEEDS; seed++) {
            new History(shape, seed, seen).run();
        }
        assertThat(seen).containsExactly(ChangeType.values());
    }

    private static final class History {
        private final Shape shape;
        private final int seed;
        private final int eta;
        private final Random random;
        private final Set<ChangeType> seen;
        private final int actors;
        private final Set<List<String>> relations = new LinkedHashSet<>();
        private final Map<Long, Set<String>> folded = new HashMap<>();
        private final Map<String, Membership> published = new HashMap<>();
        private Communities communities;

        History(Shape shape, int seed, Set<ChangeType> seen) {
            this.shape = shape;
            this.seed = seed;
            this.seen = seen;
            eta = 2 + seed % 5;
            random = new Random(seed * 31L + shape.ordinal());
            actors = shape == Shape.TIES ? 8 + 2 * eta : shape == Shape.HUBS && seed % 6 == 0 ? 400 : 60;
            communities = new Communities(eta);
        }

        void run() {
            NaiveCommunities naive = new NaiveCommunities(eta);
            for (int step = 1; step <= STEPS; step++) {
                String where = shape + ", seed " + seed + ", step " + step;
                flipSome(step);
                Step result = communities.step(step);
                assertEquals(naive.step(step, relations), result.changes(), where);
                assertEquals(naive.all(), communities.all(), where);
                assertEquals(relations.size(), communities.relations(), where);
                fold(result, where);
                checkFolded(naive.all(), where);
                if (random.nextInt(40) == 0) {
                    restart(naive.all());
                }
            }
        }

        /** The number of relations swings around the point where communities form. */
        private void flipSome(int step) {
            int wanted = (int) (actors * (eta - 1) * (0.42 + 0.3 * Math.sin(step / 9.0)));
            int flips = 1 + random.nextInt(shape == Shape.CHURN ? 3 * actors : random.nextBoolean() ? 3 : actors / 2);
            for (int i = 0; i < flips; i++) {
                boolean close = relations.isEmpty() || random.nextInt(5) < (relations.size() < wanted ? 4 : 1);
                List<String> pair =
                        close ? newPair() : new ArrayList<>(relations).get(random.nextInt(relations.size()));
                int first = random.nextInt(2);
                communities.setClose(pair.get(first), pair.get(1 - first), close);
                if (close) {
                    relations.add(pair);
                } else {
                    relations.remove(pair);
                }
            }
        }

        private List<String> newPair() {
            int a = random.nextInt(actors);
            int b = switch (shape) {
                case HUBS -> random.nextBoolean() ? random.nextInt(1 + seed % 4) : random.nextInt(actors);
                case RINGS -> (a + 1 + random.nextInt(Math.max(1, eta - 2 + seed % 2))) % actors;
                case TEAMS -> random.nextInt(12) == 0 ? random.nextInt(actors) : a / 6 * 6 + random.nextInt(6);
                default -> random.nextInt(actors);
            };
            return a == b ? newPair() : List.of(name(Math.min(a, b)), name(Math.max(a, b)));
        }

        /** Code point order and UTF-16 order differ between the first two prefixes. */
        private static String name(int actor) {
            return List.of(Character.toString(0x1F600), Character.toString(0xFF21), "")
                            .get(actor % 3)
                    + actor;
        }

        private void fold(Step step, String where) {
            for (Change change : step.changes()) {
                seen.add(change.type());
                Set<String> members = folded.computeIfAbsent(change.community(), id -> new HashSet<>());
                members.addAll(change.joined());
                change.left().forEach(members::remove);
                if (change.type() == ChangeType.MERGE) {
                    change.from().forEach(folded::remove);
                } else if (change.type() == ChangeType.REMOVE) {
                    folded.remove(change.community());
                }
            }
            for (Membership now : step.memberships()) {
                Membership before =
                        now.role() == Role.NOISE ? published.remove(now.actor()) : published.put(now.actor(), now);
                assertThat(before == null ? now.role() != Role.NOISE : !before.equals(now))
                        .as(where)
                        .isTrue();
            }
        }

        private void checkFolded(List<Community> expected, String where) {
            Map<Long, Set<String>> members = new HashMap<>();
            Map<String, Membership> memberships = new HashMap<>();
            for (Community community : expected) {
                members.put(community.id(), new HashSet<>(community.members()));
                Set<String> cores = new HashSet<>(community.cores());
                for (String actor : community.members()) {
                    Role role = cores.contains(actor) ? Role.CORE : Role.BORDER;
                    memberships
                            .computeIfAbsent(actor, k -> new Membership(actor, role, new ArrayList<>()))
                            .communities()
                            .add(community.id());
                }
            }
            assertEquals(members, folded, where);
            assertEquals(memberships, published, where);
        }

        private void restart(List<Community> state) {
            Communities restored = new Communities(eta);
            relations.forEach(pair -> restored.setClose(pair.get(0), pair.get(1), true));
            state.forEach(community -> community.cores().forEach(core -> restored.restoreCore(core, community.id())));
            restored.restored(communities.lastId(), communities.lastSeq());
            communities = restored;
        }
    }
}
