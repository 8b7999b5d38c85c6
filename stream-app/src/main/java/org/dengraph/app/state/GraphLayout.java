package org.dengraph.app.state;

import org.dengraph.model.Names;
import org.jspecify.annotations.Nullable;

/**
 * The store of the graphs, and so its changelog: one key for each close relation, each core and each graph. The keys of
 * a graph lie together. Borders follow from relations and cores. A rule that keeps state also has a key for each tie or
 * use, from which it is rebuilt, and for each hub.
 */
public final class GraphLayout {
    private static final LayoutVersion LAYOUT = new LayoutVersion("a graph's state", 1);

    public static final byte[] PREFIX = Encoder.key().toBytes();

    private GraphLayout() {}

    /** What a key and its value say. */
    public sealed interface Entry {
        String graph();
    }

    /** {@code actor} comes before {@code other} in code point order. */
    public record Relation(String graph, String actor, String other, boolean close) implements Entry {}

    /** {@code grade} is 0 for a tie that has ended. {@code contacts} says whether the two list each other. */
    public record Tie(String graph, String actor, String other, int grade, boolean contacts) implements Entry {}

    public record Use(String graph, String actor, String target, boolean uses) implements Entry {}

    /** {@code size} is 0 for what is a hub no longer. */
    public record HubSize(String graph, String name, long size) implements Entry {}

    /** {@code community} is 0 for an actor that is not a core. */
    public record Core(String graph, String actor, long community) implements Entry {}

    /**
     * Written after all else of a step. It outlives the graph's last relation, because ids are never reused.
     *
     * @param seq of the last change published
     * @param timeMillis the end of the last step that flipped a relation
     */
    public record Head(String graph, long seq, long timeMillis, long lastId) implements Entry {}

    /** The end of a graph that has no relations left and never had a community. */
    public record Forgotten(String graph) implements Entry {}

    /** A null value is a deletion in the changelog. */
    public static Entry read(byte[] key, byte @Nullable [] value) {
        Decoder keyIn = Decoder.ofKey(key, LAYOUT.what());
        Decoder in = value == null ? null : new Decoder(value, LAYOUT);
        String graph = keyIn.text();
        int kind = keyIn.tag();
        return switch (kind) {
            case 'R' -> new Relation(graph, keyIn.text(), keyIn.text(), in != null);
            case 'C' -> new Core(graph, keyIn.text(), in == null ? 0 : in.unsigned());
            case 'T' ->
                new Tie(graph, keyIn.text(), keyIn.text(), in == null ? 0 : in.tag(), in != null && in.tag() == 1);
            case 'U' -> new Use(graph, keyIn.text(), keyIn.text(), in != null);
            case 'B' -> new HubSize(graph, keyIn.text(), in == null ? 0 : in.unsigned());
            case 'H' -> in == null ? new Forgotten(graph) : new Head(graph, in.unsigned(), in.signed(), in.unsigned());
            default ->
                throw new IllegalStateException("a stored key of graph " + graph + " is of unknown kind " + kind);
        };
    }

    /** The names may come in either order. */
    public static byte[] relationKey(String graph, String actor, String other) {
        return pairKey(graph, 'R', actor, other);
    }

    public static byte[] tieKey(String graph, String actor, String other) {
        return pairKey(graph, 'T', actor, other);
    }

    public static byte[] tieValue(int grade, boolean contacts) {
        return new Encoder(LAYOUT, 3).tag(grade).tag(contacts ? 1 : 0).toBytes();
    }

    public static byte[] useKey(String graph, String actor, String target) {
        return key(graph, 'U').text(actor).text(target).toBytes();
    }

    public static byte[] hubKey(String graph, String name) {
        return key(graph, 'B').text(name).toBytes();
    }

    /** Whether a key is that of a graph's head, which is the only kind that ends with its tag. */
    public static boolean isHeadKey(byte[] key) {
        Decoder in = Decoder.ofKey(key, LAYOUT.what());
        in.skipSized();
        return in.tag() == 'H';
    }

    /** The value of a relation or a use, whose key says all. */
    public static byte[] emptyValue() {
        return new Encoder(LAYOUT, 1).toBytes();
    }

    public static byte[] coreKey(String graph, String actor) {
        return key(graph, 'C').text(actor).toBytes();
    }

    /** The value of a core, which is its community, or of a hub, which is its size. */
    public static byte[] numberValue(long number) {
        return new Encoder(LAYOUT, 16).unsigned(number).toBytes();
    }

    public static byte[] headKey(String graph) {
        return key(graph, 'H').toBytes();
    }

    public static byte[] headValue(Head head) {
        return new Encoder(LAYOUT)
                .unsigned(head.seq())
                .signed(head.timeMillis())
                .unsigned(head.lastId())
                .toBytes();
    }

    private static Encoder key(String graph, char kind) {
        return Encoder.key().text(graph).tag(kind);
    }

    private static byte[] pairKey(String graph, char kind, String actor, String other) {
        boolean ordered = Names.compare(actor, other) < 0;
        return key(graph, kind)
                .text(ordered ? actor : other)
                .text(ordered ? other : actor)
                .toBytes();
    }
}
