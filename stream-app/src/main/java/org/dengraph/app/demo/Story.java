package org.dengraph.app.demo;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Settings;

/**
 * A generated stream in which teams form, take in newcomers, merge, split and fall silent. The plot repeats, and what
 * happens in a tick depends on its number alone.
 */
public final class Story {
    /** The settings that the plot is timed for. */
    public static final Settings SETTINGS = new Settings(new Epsilon(3), 4, 3000, 1000, false);

    public static final long TICK_MILLIS = 250;
    public static final int PLOT_SECONDS = 40;

    private static final double CHANCE_OF_A_MESSAGE = 0.9;
    private static final int STRAY_MESSAGES_PER_TICK = 2;
    private static final int STRANGERS = 200;

    /** One actor writes to another. */
    public record Message(String source, String target) {}

    /** Two actors write to each other from one second of the plot until another, which may be in the next round. */
    private record Relation(String one, String other, int fromSecond, int untilSecond) {
        boolean isActive(long second) {
            return Math.floorMod(second - fromSecond, PLOT_SECONDS) < untilSecond - fromSecond;
        }
    }

    private final List<Relation> relations = new ArrayList<>();

    public Story() {
        team("design", 8, 0, 40);
        team("mobile", 6, 0, 40);
        team("sales", 10, 0, 40);
        team("support", 7, 0, 40);
        team("launch", 9, 3, 27);
        team("audit", 5, 22, 36);

        // Joint work makes one community of two teams for a while.
        relate("design-1", "mobile-1", 4, 12);
        relate("sales-2", "support-3", 14, 26);
        relate("launch-4", "design-5", 17, 23);
        relate("mobile-4", "support-6", 30, 37);

        // Borders: newcomers with one contact, one who is shared, and one who changes teams.
        relate("intern-1", "design-3", 8, 30);
        relate("intern-2", "sales-7", 19, 46);
        relate("intern-3", "launch-2", 10, 25);
        relate("advisor", "sales-5", 2, 34);
        relate("advisor", "mobile-3", 2, 34);
        relate("trainee", "support-1", 0, 11);
        relate("trainee", "mobile-5", 13, 28);
    }

    public List<Message> messages(long tick) {
        SplittableRandom random = new SplittableRandom(tick);
        List<Message> messages = new ArrayList<>();
        for (Relation relation : relations) {
            if (relation.isActive(tick * TICK_MILLIS / 1000) && random.nextDouble() < CHANCE_OF_A_MESSAGE) {
                messages.add(new Message(relation.one(), relation.other()));
                messages.add(new Message(relation.other(), relation.one()));
            }
        }
        // Nobody answers these, so their senders stay noise.
        for (int i = 0; i < STRAY_MESSAGES_PER_TICK; i++) {
            messages.add(new Message(
                    "stranger-" + random.nextInt(STRANGERS),
                    relations.get(random.nextInt(relations.size())).one()));
        }
        return messages;
    }

    /** A ring in which each member talks with the next two, which makes all of them cores. */
    private void team(String name, int size, int fromSecond, int untilSecond) {
        for (int member = 0; member < size; member++) {
            for (int ahead = 1; ahead <= 2; ahead++) {
                relate(name + "-" + (member + 1), name + "-" + ((member + ahead) % size + 1), fromSecond, untilSecond);
            }
        }
    }

    private void relate(String one, String other, int fromSecond, int untilSecond) {
        relations.add(new Relation(one, other, fromSecond, untilSecond));
    }
}
