package org.dengraph.app.graphfile;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The lines of a Pajek or Matrix Market file, cut at blanks. */
final class Words {
    private Words() {}

    /** The next line that is neither blank nor a comment; no words at the end of the file. */
    static List<String> nextLine(BufferedReader in, Draft draft) throws IOException {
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
