package org.dengraph.app.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.dengraph.model.community.Membership;
import org.dengraph.model.community.Role;

/** A record on the memberships topic. An actor that becomes noise has a key and no value. */
public final class MembershipJson {
    private MembershipJson() {}

    /** A membership with its graph and the end of the step that brought it. */
    public record Parsed(String graph, Membership membership, long timeMillis) {}

    public static byte[] key(String graph, String actor) {
        return (graph + '/' + actor).getBytes(UTF_8);
    }

    /** The value for a core or a border. */
    public static byte[] write(String graph, Membership membership, long timeMillis) {
        StringBuilder json = new StringBuilder(160);
        JsonText.append(json.append("{\"graph\":"), graph);
        JsonText.append(json.append(",\"actor\":"), membership.actor());
        json.append(",\"role\":\"").append(membership.role().name());
        JsonText.append(json.append("\",\"communities\":"), membership.communities());
        json.append(",\"time\":\"").append(JsonText.time(timeMillis));
        return json.append("\"}").toString().getBytes(UTF_8);
    }

    /** Reads what {@link #write} wrote; anything else is an {@link IllegalArgumentException}. */
    public static Parsed parse(byte[] value) {
        JsonFields fields = new JsonFields(value);
        return new Parsed(
                fields.text("graph"),
                new Membership(fields.text("actor"), Role.valueOf(fields.text("role")), fields.ids("communities")),
                fields.timeMillis("time"));
    }

    /** Reads a tombstone as a membership of noise. A tombstone carries no time, so the result's is 0. */
    public static Parsed parseTombstone(byte[] key) {
        // A graph's name holds no slash; an actor's may.
        String[] graphAndActor = new String(key, UTF_8).split("/", 2);
        if (graphAndActor.length < 2) {
            throw new IllegalArgumentException("its key is not graph/actor");
        }
        return new Parsed(graphAndActor[0], new Membership(graphAndActor[1], Role.NOISE, List.of()), 0);
    }
}
