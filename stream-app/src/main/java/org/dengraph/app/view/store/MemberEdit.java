package org.dengraph.app.view.store;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.dengraph.app.state.Decoder;
import org.dengraph.app.state.Encoder;
import org.dengraph.app.state.LayoutVersion;

/** Who joined and left a community at one time. It is several times quicker to read than the change's JSON. */
public record MemberEdit(long timeMillis, Collection<String> joined, Collection<String> left) {
    private static final LayoutVersion LAYOUT = new LayoutVersion("the API's history", 1);

    public static MemberEdit read(byte[] value) {
        Decoder in = new Decoder(value, LAYOUT);
        return new MemberEdit(in.signed(), names(in), names(in));
    }

    public byte[] write() {
        Encoder out = new Encoder(LAYOUT).signed(timeMillis).unsigned(joined.size());
        joined.forEach(out::text);
        out.unsigned(left.size());
        left.forEach(out::text);
        return out.toBytes();
    }

    private static List<String> names(Decoder in) {
        List<String> names = new ArrayList<>();
        for (long left = in.unsigned(); left > 0; left--) {
            names.add(in.text());
        }
        return names;
    }
}
