package org.dengraph.app.graphfile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.dengraph.app.input.source.TextFile.head;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dengraph.app.event.BadEventException;
import org.dengraph.app.input.format.FileOpener;
import org.dengraph.app.input.format.ForeignFormats;
import org.dengraph.app.input.mail.MailReader;
import org.dengraph.app.input.source.TextFile;
import org.dengraph.app.output.Console;
import org.dengraph.app.output.ProgressMeter;
import org.dengraph.model.graph.Graph;

/** Tells a graph file's format from its content, whatever its name, and reads it. */
public final class GraphFile {
    private static final Pattern GEXF = Pattern.compile("<(\\w+:)?gexf\\b");
    private static final Pattern NODE_LINK = Pattern.compile(
            "(?s)\\s*\\{(?=.*\"(nodes|multigraph)\"\\s*:)(?=.*(\"(links|edges)\"\\s*:\\s*\\[|\"nodes\"\\s*:\\s*\\[))");
    private static final Pattern MATRIX_MARKET = Pattern.compile("(?i)\\s*%+\\s*MatrixMarket");
    private static final Pattern PAJEK = Pattern.compile("(?im)^[ \\t]*\\*(vertices[ \\t]+\\d|network\\b)");
    private static final Pattern GML = Pattern.compile("(?im)(^|\"[ \\t]+)[ \\t]*+graph\\s*\\[");
    private static final Pattern XML = Pattern.compile("\\s*<(\\?xml|!|graphml|gexf)");
    private static final Pattern XML_ENCODING =
            Pattern.compile("(?i)<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!utf)([a-z][\\w.-]*)");
    /** JSON, archives and other binary files: the reader of logs takes them or says what they are. */
    private static final Pattern NO_TABLE =
            Pattern.compile("\\A\\s*(\\{\\s*[\"}]|\\[\\s*[{\\[\\]])|([\\x00-\\x08][^\\x00-\\x08]*+){3}");

    private GraphFile() {}

    /** Reads a graph file with the default options. Its summary goes to standard error. */
    public static Graph read(Path path, Console console) {
        try (TextFile file = FileOpener.open(path, null, console)) {
            return read(file, detect(file, GraphOptions.defaults()), GraphOptions.defaults(), console);
        }
    }

    public static InputFormat detect(TextFile file, GraphOptions options) {
        try {
            byte[] undecoded = head(file.withoutGuessing());
            String start = new String(undecoded, ISO_8859_1);
            ForeignFormats.refuse(file.name(), undecoded);
            if (NODE_LINK.matcher(start).lookingAt()
                    && start.lines()
                                    .limit(3)
                                    .filter(line -> line.startsWith("{"))
                                    .count()
                            < 2) {
                return InputFormat.JSON;
            } else if (MATRIX_MARKET.matcher(start).lookingAt()) {
                return InputFormat.MTX;
            } else if (XML.matcher(start).lookingAt()) {
                return GEXF.matcher(start).find() ? InputFormat.GEXF : InputFormat.GRAPHML;
            } else if (NO_TABLE.matcher(start)
                            .region(0, Math.min(start.length(), 1024))
                            .find()
                    || MailReader.isMail(undecoded)) {
                return InputFormat.EVENTS;
            } else if (PAJEK.matcher(start).find()) {
                return InputFormat.PAJEK;
            } else if (GML.matcher(start).find()) {
                return InputFormat.GML;
            }
            ForeignFormats.refuseLookalikes(file.name(), undecoded, undecoded.length < 1 << 16);
            return options.columns().isEmpty() && new EdgeLayout(file.name(), head(file.utf8()), options).hasTimes()
                    ? InputFormat.EVENTS
                    : InputFormat.EDGES;
        } catch (IOException e) {
            throw file.explain(e);
        }
    }

    /** Warnings and the summary go to standard error; a file that cannot be read is a {@code UsageException}. */
    public static Graph read(TextFile file, InputFormat format, GraphOptions options, Console console) {
        GraphCollector draft = new GraphCollector(file.name(), options, console);
        try {
            ProgressMeter progress = file.showProgress();
            try (progress) {
                return read(file, format, draft);
            }
        } catch (BadEventException e) {
            throw draft.mistake(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw file.explain(e);
        }
    }

    private static Graph read(TextFile file, InputFormat format, GraphCollector draft) throws IOException {
        if (format == InputFormat.EDGES) {
            return EdgeListReader.read(file, new EdgeLayout(file.name(), head(file.utf8()), draft.options()), draft);
        }
        try (BufferedReader text =
                format == InputFormat.GRAPHML || format == InputFormat.GEXF ? xmlText(file) : file.reader()) {
            return switch (format) {
                case GML -> new GmlReader(text, draft).read();
                case GRAPHML, GEXF -> XmlGraphReader.read(text, draft);
                case JSON -> NodeLinkReader.read(text, draft);
                case PAJEK -> new PajekReader(WordReader.limited(text, draft), draft).read();
                case MTX -> new MatrixMarketReader(WordReader.limited(text, draft), draft).read();
                case EDGES, EVENTS -> throw draft.unreadable("holds events, not a graph");
            };
        }
    }

    /** An editor that saves a file as UTF-8 leaves its declaration as it was, so that counts only for other bytes. */
    private static BufferedReader xmlText(TextFile file) throws IOException {
        Matcher declared = XML_ENCODING.matcher(new String(head(file.withoutGuessing()), ISO_8859_1));
        if (!declared.lookingAt() || !Charset.isSupported(declared.group(1))) {
            return file.reader();
        }
        try (Reader utf8 = new InputStreamReader(file.withoutGuessing(), UTF_8.newDecoder())) {
            utf8.transferTo(Writer.nullWriter());
            return file.reader();
        } catch (CharacterCodingException e) {
            return new BufferedReader(new InputStreamReader(
                    file.withoutGuessing(), Charset.forName(declared.group(1)).newDecoder()));
        }
    }
}
