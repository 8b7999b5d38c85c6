package org.dengraph.app.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.dengraph.model.community.Change;
import org.dengraph.model.community.ChangeType;

/** The value of a record on the community-changes topic. Its key is the graph. */
public final class ChangeJson {
    private ChangeJson() {}

    /** A change with the graph that it belongs to. */
    public record Parsed(String graph, Change change) {}

    public static byte[] write(String graph, Change change) {
        StringBuilder json = new StringBuilder(256);
        JsonText.append(json.append("{\"graph\":"), graph);
        json.append(",\"seq\":").append(change.seq());
        json.append(",\"time\":\"").append(JsonText.time(change.timeMillis()));
        json.append("\",\"type\":\"").append(change.type().name());
        json.append("\",\"community\":").append(change.community());
        JsonText.append(json.append(",\"from\":"), change.from());
        JsonText.append(json.append(",\"joined\":"), change.joined());
        JsonText.append(json.append(",\"left\":"), change.left());
        json.append(",\"size\":").append(change.size());
        json.append(",\"last\":").append(change.last());
        return json.append('}').toString().getBytes(UTF_8);
    }

    /** Reads what {@link #write} wrote; anything else is an {@link IllegalArgumentException}. */
    public static Parsed parse(byte[] value) {
        JsonFields fields = new JsonFields(value);
        return new Parsed(
                fields.text("graph"),
                new Change(
                        fields.number("seq"),
                        fields.timeMillis("time"),
                        ChangeType.valueOf(fields.text("type")),
                        fields.number("community"),
                        fields.ids("from"),
                        fields.names("joined"),
                        fields.names("left"),
                        (int) fields.number("size"),
                        fields.flag("last")));
    }
}
