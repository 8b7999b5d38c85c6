package org.dengraph.app.input.source;

import com.github.luben.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** Unpacks gzip, bzip2, xz and zstd, which are known by their first bytes and not by the file's name. */
public final class Compression {
    /** The strongest level of xz needs 65 MiB. */
    private static final int MAX_XZ_KIB = 96 << 10;

    private Compression() {}

    /** The content of a stream, which supports {@code mark}. */
    public static InputStream unpack(InputStream raw) throws IOException {
        InputStream in = new BufferedInputStream(raw);
        String start = peek(in, 10);
        if (start.startsWith("\u001f\u008b")) {
            return new BufferedInputStream(new GZIPInputStream(in, 1 << 16));
        }
        if (start.startsWith("BZh") && start.endsWith("1AY&SY")) {
            return new BufferedInputStream(new BZip2CompressorInputStream(in, true));
        }
        if (start.startsWith("\u00fd7zXZ")) {
            return new BufferedInputStream(new XZInputStream(in, MAX_XZ_KIB));
        }
        return start.startsWith("(\u00b5/\u00fd") ? new BufferedInputStream(new ZstdInputStream(in)) : in;
    }

    /** The next bytes, one to a character, which stay in the stream. */
    public static String peek(InputStream in, int count) throws IOException {
        in.mark(count);
        byte[] start = in.readNBytes(count);
        in.reset();
        return new String(start, StandardCharsets.ISO_8859_1);
    }
}
