package org.dengraph.app.demo;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.dengraph.model.Closeness;
import org.dengraph.model.Settings;

/**
 * Logins and payments, in which rings of accounts form around shared devices and cards. No account ever pays another.
 * Ordinary customers have a device and a card of their own, and everyone logs in from one public hotspot, which is a hub.
 */
final class FraudStory implements Story {
    static final String HOTSPOT = "ip:airport-wifi";
    static final int FIRST_CUSTOMER = 5000;

    private static final int CUSTOMERS = 400;
    private static final int PURCHASES_PER_TICK = 6;

    /** More in a second than the hub size, so that the hotspot is a hub from the first step on. */
    private static final int HOTSPOT_LOGINS_PER_TICK = 10;

    /** An account logs in with a device, or pays with a card, once a second. */
    private record Habit(int account, String target, Scene scene) {}

    private final List<Habit> habits = new ArrayList<>();

    FraudStory() {
        // A device farm: eight accounts on two phones, some of which pay with the same stolen card.
        share("device:41", 0, 40, 1101, 1102, 1103, 1104, 1105);
        share("device:42", 0, 40, 1105, 1106, 1107, 1108);
        share("card:7", 0, 40, 1101, 1102, 1106, 1107);

        // Card testers, who pass three cards along and have no device in common.
        share("card:12", 0, 40, 1201, 1202, 1203);
        share("card:13", 0, 40, 1203, 1204, 1205);
        share("card:14", 0, 40, 1205, 1206, 1201);

        // A bonus ring opens one account after another on one laptop, and then abandons them all.
        for (int opened = 0; opened < 7; opened++) {
            share("device:58", 2 + 2 * Math.max(0, opened - 2), 28, 1301 + opened);
        }
        share("card:21", 6, 28, 1301, 1303, 1304);

        // A ring that comes late and does not last.
        share("device:63", 20, 34, 1401, 1402, 1403, 1404);
        share("card:30", 22, 34, 1403, 1404, 1405);

        // A card or a device that two rings both use shows for a while that they are one.
        share("card:9", 4, 9, 1108, 1204);
        share("device:77", 17, 23, 1302, 1206);

        // A mule works for one ring and then for another.
        share("device:42", 10, 18, 1501);
        share("card:30", 24, 32, 1501);

        // The rings' accounts use the hotspot like everyone else.
        share(HOTSPOT, 0, 40, 1101, 1201, 1301, 1401);
    }

    @Override
    public Settings settings() {
        return Settings.defaults()
                .withCloseness(Closeness.sharedTargets())
                .withWindow(Duration.ofSeconds(3), Duration.ofSeconds(1));
    }

    @Override
    public String synopsis() {
        return "Rings of accounts form around shared devices and cards. " + HOTSPOT
                + " has too many users to link any of them.";
    }

    @Override
    public List<Interaction> interactions(long tick) {
        List<Interaction> interactions = new ArrayList<>();
        for (Habit habit : habits) {
            if (habit.scene().contains(tick) && (tick + habit.account()) % TICKS_PER_SECOND == 0) {
                interactions.add(by(habit.account(), habit.target()));
            }
        }
        SplittableRandom random = new SplittableRandom(tick);
        for (int i = 0; i < PURCHASES_PER_TICK; i++) {
            int customer = FIRST_CUSTOMER + random.nextInt(CUSTOMERS);
            // Couples share a device, but two accounts are too few for a community.
            interactions.add(by(customer, "device:" + customer / 2));
            interactions.add(by(customer, "card:" + customer));
        }
        for (int i = 0; i < HOTSPOT_LOGINS_PER_TICK; i++) {
            interactions.add(by(FIRST_CUSTOMER + (int) ((tick * HOTSPOT_LOGINS_PER_TICK + i) % CUSTOMERS), HOTSPOT));
        }
        return interactions;
    }

    private static Interaction by(int account, String target) {
        return new Interaction("acct-" + account, target);
    }

    private void share(String target, int fromSecond, int untilSecond, int... accounts) {
        for (int account : accounts) {
            habits.add(new Habit(account, target, new Scene(fromSecond, untilSecond)));
        }
    }
}
