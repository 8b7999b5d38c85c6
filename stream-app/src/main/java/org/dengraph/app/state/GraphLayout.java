package org.dengraph.app.state;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The store of the graphs, and so its changelog: one key for each close relation, each core and each graph. The keys of
 * a graph lie together. Borders follow from relations and cores.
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
            case 'H' -> in == null ? new Forgotten(graph) : new Head(graph, in.unsigned(), in.signed(), in.unsigned());
            default ->
                throw new IllegalStateException("a stored key of graph " + graph + " is of unknown kind " + kind);
        };
    }

    /** The names are UTF-8, in either order. */
    public static byte[] relationKey(String graph, byte[] actor, byte[] other) {
        boolean ordered = Arrays.compareUnsigned(actor, other) < 0;
        return key(graph, 'R')
                .sized(ordered ? actor : other)
                .sized(ordered ? other : actor)
                .toBytes();
    }

    public static byte[] relationValue() {
        return new Encoder(LAYOUT, 1).toBytes();
    }

    public static byte[] coreKey(String graph, String actor) {
        return key(graph, 'C').text(actor).toBytes();
    }

    public static byte[] coreValue(long community) {
        return new Encoder(LAYOUT, 16).unsigned(community).toBytes();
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
}
