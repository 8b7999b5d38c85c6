package org.dengraph.model.community;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CommunitiesTest {
    @Test
    void borderOfTwoCommunitiesStaysWhenOneDissolves() {
        Communities communities = new Communities(4);
        set(communities, true, "a-b a-c a-x d-e d-f d-x");
        communities.step(1);
        assertThat(communities.membership("x")).isEqualTo(new Membership("x", Role.BORDER, List.of(1L, 2L)));

        set(communities, false, "a-b");
        assertThat(communities.step(2).changes())
                .containsExactly(new Change(
                        3, 2, ChangeType.REMOVE, 1, List.of(), List.of(), List.of("a", "b", "c", "x"), 0, true));
        assertThat(communities.membership("x").communities()).containsExactly(2L);
        assertThat(communities.closeActors("x")).containsExactly("a", "d");
    }

    @Test
    void halvesOfEqualSizeLeaveTheIdWithTheSmallerName() {
        Communities communities = new Communities(2);
        set(communities, true, "z-y y-b b-a");
        communities.step(1);
        set(communities, false, "y-b");
        communities.step(2);
        assertThat(communities.all())
                .extracting(Community::members)
                .containsExactly(List.of("a", "b"), List.of("y", "z"));
    }

    @Test
    void longListsGoOnInFurtherRecords() {
        Communities communities = new Communities(2);
        NaiveCommunities naive = new NaiveCommunities(2);
        List<List<String>> relations = new ArrayList<>();
        for (String partner : List.of("", "hub")) {
            for (int i = 0; i < 1200; i++) {
                relations.add(List.of("a" + i, partner.isEmpty() ? "b" + i : partner));
            }
            relations.forEach(pair -> communities.setClose(pair.get(0), pair.get(1), true));
            List<Change> changes = communities.step(relations.size()).changes();
            assertThat(changes).isEqualTo(naive.step(relations.size(), relations));
            assertThat(changes).hasSize(partner.isEmpty() ? 1200 : 4);
        }
    }

    @Test
    void ringOfAHundredThousandSplitsOnlyAtTheSecondCut() {
        Communities communities = new Communities(2);
        for (int i = 0; i < 100_000; i++) {
            communities.setClose("" + i, "" + (i + 1) % 100_000, true);
        }
        communities.step(1);
        communities.setClose("20000", "20001", false);
        assertThat(communities.step(2).changes()).isEmpty();
        communities.setClose("60000", "60001", false);
        assertThat(communities.step(3).memberships()).hasSize(40_000);
    }

    @Test
    void restoreRefusesCoresThatDoNotFitTheRelations() {
        Communities communities = new Communities(2);
        set(communities, true, "a-b");
        communities.restoreCore("a", 1);
        assertThatThrownBy(() -> communities.restored(1, 1)).isInstanceOf(IllegalStateException.class);
    }

    private static void set(Communities communities, boolean close, String pairs) {
        for (String pair : pairs.split(" ")) {
            communities.setClose(pair.split("-")[0], pair.split("-")[1], close);
        }
    }
}
