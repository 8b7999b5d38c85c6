package org.dengraph.app.demo;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Settings;

/** Messages in which teams form, take in newcomers, merge, split and fall silent. */
final class TeamStory implements Story {
    private static final double CHANCE_OF_A_MESSAGE = 0.9;
    private static final int STRAY_MESSAGES_PER_TICK = 2;
    private static final int STRANGERS = 200;

    /** Two actors write to each other during a scene. */
    private record Relation(String one, String other, Scene scene) {}

    private final List<Relation> relations = new ArrayList<>();

    TeamStory() {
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

    @Override
    public Settings settings() {
        return new Settings(new Epsilon(3), 4, 3000, 1000, false);
    }

    @Override
    public String synopsis() {
        return "Teams form, take in newcomers, merge and split.";
    }

    @Override
    public List<Interaction> interactions(long tick) {
        SplittableRandom random = new SplittableRandom(tick);
        List<Interaction> messages = new ArrayList<>();
        for (Relation relation : relations) {
            if (relation.scene().contains(tick) && random.nextDouble() < CHANCE_OF_A_MESSAGE) {
                messages.add(new Interaction(relation.one(), relation.other()));
                messages.add(new Interaction(relation.other(), relation.one()));
            }
        }
        // Nobody answers these, so their senders stay noise.
        for (int i = 0; i < STRAY_MESSAGES_PER_TICK; i++) {
            messages.add(new Interaction(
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
        relations.add(new Relation(one, other, new Scene(fromSecond, untilSecond)));
    }
}
