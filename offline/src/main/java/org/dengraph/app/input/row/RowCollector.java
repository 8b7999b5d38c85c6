package org.dengraph.app.input.row;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.BadEventException;
import org.dengraph.app.event.Decoded.Rejection;
import org.dengraph.app.event.EventRules;
import org.dengraph.app.event.NumberText;
import org.dengraph.app.event.Reason;
import org.dengraph.app.input.sort.ActorNumbering;
import org.dengraph.app.input.sort.EventSorter;
import org.dengraph.app.output.Console;

/**
 * Takes one file's rows and accounts for each: it is used ({@link #begin}, {@link #addTarget}, {@link #commit}), holds
 * no event by its nature ({@link #pass}), or is bad ({@link #skip}).
 */
public final class RowCollector {
    /** 1973-03-03. Smaller numbers are as likely to be ids or weights. */
    public static final long EARLY_MILLIS = 100_000_000_000L;

    /** A log that ends within so many seconds of 1970 may well count days or hours. */
    private static final long TINY_MILLIS = 100_000_000;

    private static final int MAX_WARNINGS = 5;

    /** So many bad rows, if they are nearly all so far, end the reading of a large file early. */
    private static final int HOPELESS_ROWS = 100_000;

    private final String fileName;
    private final ReadOptions options;
    private final EventSorter sorter;
    private final Console console;
    private final long latestMillis;

    private Supplier<String> description = () -> "no rows";
    private String flags = "";
    private String noun = "row";
    private String part;
    private long line;

    private int source;
    private int[] targets = new int[8];
    private int targetCount;

    private long used;
    private long withSeveralTargets;
    private long early;
    private long lowestMillis = Long.MAX_VALUE;
    private long highestMillis = Long.MIN_VALUE;
    private long skipped;
    private String firstProblem = "";
    private final Map<String, Long> passedOfKind = new LinkedHashMap<>();
    private final Map<Reason, Long> skippedOfReason = new EnumMap<>(Reason.class);
    private final Set<String> warnedOf = new HashSet<>();

    public RowCollector(String fileName, ReadOptions options, EventSorter sorter, Console console) {
        this.fileName = fileName;
        this.options = options;
        this.sorter = sorter;
        this.console = console;
        part = fileName;
        long now = System.currentTimeMillis();
        latestMillis = now + Math.min(options.maxFutureMillis(), Long.MAX_VALUE - now);
    }

    public String fileName() {
        return fileName;
    }

    /** How the file is being read, and the flags that would change that. */
    public void describe(Supplier<String> how, String flagsToCorrect) {
        description = how;
        flags = flagsToCorrect;
    }

    /** What the summary calls a row. */
    public void countIn(String newNoun) {
        noun = newNoun;
    }

    /** Names the file in a folder or archive that the next rows come from. */
    public void inPart(String name) {
        part = name;
    }

    public void atLine(long number) {
        line = number;
    }

    public ActorNumbering actors() {
        return sorter.actors();
    }

    public void begin(int sourceId) {
        source = sourceId;
        targetCount = 0;
    }

    public void addTarget(int id) {
        EventRules.checkTargets(targetCount + 1);
        if (targetCount == targets.length) {
            targets = Arrays.copyOf(targets, 2 * targetCount);
        }
        targets[targetCount++] = id;
    }

    /** Throws {@link BadEventException} for a time too far ahead of the wall clock. */
    public void checkTime(long timeMillis) {
        if (timeMillis > latestMillis) {
            throw new BadEventException(
                    Reason.FUTURE,
                    "the time " + NumberText.instant(timeMillis) + " is in the future (see --max-future)");
        }
    }

    /** Adds the row's events, or throws {@link BadEventException} and adds none. */
    public void commit(String graph, long timeMillis, long count) {
        checkTime(timeMillis);
        if (targetCount == 0) {
            throw new BadEventException(Reason.MISSING, "the target is empty");
        }
        if (targetCount > 1) {
            Arrays.sort(targets, 0, targetCount);
            withSeveralTargets++;
        }
        for (int i = 0; i < targetCount; i++) {
            if (i == 0 || targets[i] != targets[i - 1]) {
                sorter.add(graph, source, targets[i], timeMillis, count);
            }
        }
        used++;
        early += timeMillis < EARLY_MILLIS ? 1 : 0;
        lowestMillis = Math.min(lowestMillis, timeMillis);
        highestMillis = Math.max(highestMillis, timeMillis);
        sorter.endRow();
    }

    /** Counts a row that is not meant to be an event, under a word such as "blank". */
    public void pass(String kind) {
        passedOfKind.merge(kind, 1L, Long::sum);
    }

    public void skip(Rejection rejection) {
        String problem = where() + rejection.sentence();
        if (options.strict()) {
            throw new UsageException(problem);
        }
        firstProblem = skipped == 0 ? problem : firstProblem;
        skippedOfReason.merge(rejection.reason(), 1L, Long::sum);
        if (++skipped <= MAX_WARNINGS) {
            console.warn(problem + "; skipped");
        }
        if (skipped >= HOPELESS_ROWS && used < skipped / 100) {
            throw mostlyBad();
        }
        sorter.endRow();
    }

    /** A warning about the whole file. */
    public void warn(String sentence) {
        console.warn(fileName + ": " + sentence);
    }

    /** A warning about this row, unless an earlier one had a warning on the same subject. */
    public void warnOnce(String subject, String sentence) {
        if (warnedOf.add(subject)) {
            console.warn(where() + sentence);
        }
    }

    public String where() {
        return part + (line > 0 ? " line " + line : "") + ": ";
    }

    private UsageException mostlyBad() {
        return new UsageException(
                "most " + noun + "s of " + fileName + " are bad (" + NumberText.grouped(skipped) + " of "
                        + NumberText.grouped(skipped + used) + "; first " + firstProblem + "). It was read as: "
                        + description.get() + ". If that is wrong, correct it with " + flags);
    }

    /** Stops if most rows were bad, else returns the file's lines of the summary. */
    public List<String> finish() {
        if (skipped > used) {
            throw mostlyBad();
        }
        if (skipped > MAX_WARNINGS) {
            warn(NumberText.amount(skipped - MAX_WARNINGS, "more bad " + noun) + " skipped");
        }
        if (early > 0 && 2 * early < used) {
            warn("unlike the rest, " + NumberText.amount(early, noun)
                    + " dated before March 1973 may have a damaged time");
        }
        if (lowestMillis >= 0
                && lowestMillis < highestMillis
                && highestMillis < TINY_MILLIS
                && options.timeUnit() == null
                && options.timeFormat() == null) {
            warn("the times are tiny numbers, up to " + NumberText.grouped(highestMillis / 1000)
                    + ", and are read as seconds; if they count days, hours or minutes, pass --time-unit d, h or m");
        }
        List<String> parts = new ArrayList<>();
        parts.add(NumberText.grouped(used) + " used"
                + (withSeveralTargets == 0
                        ? ""
                        : " (" + NumberText.grouped(withSeveralTargets) + " with several targets)"));
        passedOfKind.forEach((kind, rows) -> parts.add(NumberText.grouped(rows) + " " + kind));
        List<String> causes = new ArrayList<>();
        skippedOfReason.forEach((reason, rows) -> causes.add(NumberText.grouped(rows) + " " + reason.label()));
        parts.add(NumberText.grouped(skipped) + " skipped"
                + (skipped == 0 ? "" : " (" + String.join(", ", causes) + ")"));
        long rows = used
                + skipped
                + passedOfKind.values().stream().mapToLong(Long::longValue).sum();
        return List.of(
                "read " + fileName + ": " + description.get(),
                "  " + NumberText.amount(rows, noun) + ": " + String.join(", ", parts));
    }
}
