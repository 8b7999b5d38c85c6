package org.dengraph.app.snapshot.protocol;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dengraph.app.UsageException;
import org.dengraph.app.analysis.Job;
import org.dengraph.app.event.Excerpt;

/**
 * A job as it is configured.
 *
 * @param words the algorithm and its options, as {@code analyze} takes them
 */
public record NamedJob(String name, String words) {
    private static final Pattern NAMED = Pattern.compile("([^\\s=]*)\\s*=(.*)", Pattern.DOTALL);

    /** Reads {@code big=dks --k 50}, or {@code dks --k 50}, whose name is then that of the algorithm. */
    public static NamedJob parse(String text) {
        Matcher named = NAMED.matcher(text.strip());
        String words = (named.matches() ? named.group(2) : text).strip();
        try {
            String algorithm = Job.parse(words).algorithm();
            String name = named.matches() ? named.group(1) : algorithm;
            if (!name.matches("[A-Za-z0-9._-]{1,64}")) {
                throw new UsageException("a job's name takes 1 to 64 letters, digits, '.', '_' and '-'");
            }
            return new NamedJob(name, words);
        } catch (UsageException e) {
            throw new UsageException("--job " + Excerpt.of(text.strip()) + ": " + e.getMessage(), e);
        }
    }

    public String algorithm() {
        return words.split("\\s", 2)[0].replaceAll("[\"']", "");
    }
}
