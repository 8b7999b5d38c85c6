package org.dengraph.app.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.dengraph.model.Closeness;
import org.dengraph.model.Dengraph;
import org.dengraph.model.Settings;
import org.dengraph.model.community.Change;
import org.dengraph.model.community.ChangeType;
import org.junit.jupiter.api.Test;

class FraudStoryTest {
    private static final String FIRST_CUSTOMER = "acct-" + FraudStory.FIRST_CUSTOMER;

    private final Story story = Story.named("fraud");

    private List<Change> twoRounds(Settings settings) {
        List<Change> changes = new ArrayList<>();
        Dengraph engine = new Dengraph(settings, changes::add);
        for (long tick = 0; tick < 2 * Story.PLOT_SECONDS * Story.TICKS_PER_SECOND; tick++) {
            for (Story.Interaction one : story.interactions(tick)) {
                engine.add(one.source(), one.target(), tick * 1000 / Story.TICKS_PER_SECOND, 1);
            }
        }
        engine.advanceTo(2000L * Story.PLOT_SECONDS);
        return changes;
    }

    @Test
    void ringsFormMergeSplitAndEndWithoutAnyOrdinaryCustomer() {
        List<Change> changes = twoRounds(story.settings());

        assertThat(changes)
                .extracting(Change::type)
                .contains(ChangeType.CREATE, ChangeType.ABSORB, ChangeType.MERGE, ChangeType.SPLIT, ChangeType.REMOVE);
        assertThat(changes).flatMap(Change::joined).allMatch(account -> account.compareTo(FIRST_CUSTOMER) < 0);
    }

    @Test
    void hotspotWouldLinkCustomersIfItWereNoHub() {
        assertThat(twoRounds(story.settings().withCloseness(new Closeness.SharedTargets(Closeness.NO_HUBS, 1))))
                .flatMap(Change::joined)
                .contains(FIRST_CUSTOMER);
    }
}
