package org.dengraph.app.graphfile;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.dengraph.app.event.EventRules;

/** The lines of a Pajek or Matrix Market file, cut at blanks. */
final class WordReader {
    private WordReader() {}

    /** The same text, refused at a line past the limit before that is held in memory. */
    static BufferedReader limited(Reader text, GraphCollector draft) {
        return new BufferedReader(new FilterReader(text) {
            private int lineLength;

            @Override
            public int read(char[] into, int offset, int length) throws IOException {
                int read = in.read(into, offset, length);
                for (int at = offset; at < offset + read; at++) {
                    lineLength = into[at] == '\n' || into[at] == '\r' ? 0 : lineLength + 1;
                    if (lineLength > EventRules.MAX_RECORD_BYTES) {
                        draft.nextLine();
                        throw draft.mistake("the line is longer than the limit of 1 MiB");
                    }
                }
                return read;
            }
        });
    }

    /** The next line that is neither blank nor a comment; no words at the end of the file. */
    static List<String> nextLine(BufferedReader in, GraphCollector draft) throws IOException {
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            draft.nextLine();
            String text = line.strip();
            if (!text.isEmpty() && text.charAt(0) != '%' && text.charAt(0) != '#') {
                return split(text);
            }
        }
        return List.of();
    }

    /** A quoted word ends at the first quote that a blank or the line's end follows. */
    private static List<String> split(String line) {
        List<String> words = new ArrayList<>();
        for (int at = 0; at < line.length(); at++) {
            if (line.charAt(at) > ' ') {
                boolean quoted = line.charAt(at) == '"';
                int start = quoted ? ++at : at;
                while (at < line.length() && !(quoted ? isClosingQuote(line, at) : line.charAt(at) <= ' ')) {
                    at++;
                }
                words.add(line.substring(start, at));
            }
        }
        return words;
    }

    private static boolean isClosingQuote(String line, int at) {
        return line.charAt(at) == '"' && (at + 1 == line.length() || line.charAt(at + 1) <= ' ');
    }
}
