package org.dengraph.app.input.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.BadEventException;
import org.dengraph.app.event.Decoded;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.event.EventRules;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.event.NumberText;
import org.dengraph.app.event.Reason;
import org.dengraph.app.event.Times;
import org.dengraph.app.input.row.Field;
import org.dengraph.app.input.row.Headers;
import org.dengraph.app.input.row.ReadOptions;
import org.dengraph.app.input.row.RowCollector;
import org.dengraph.app.input.source.TextFile;
import org.dengraph.app.input.time.DateNumbers;
import org.dengraph.app.input.time.TimeReader;

/** Reads a table of events whose layout is known. A plain row goes from bytes to numbers without an allocation. */
public final class TableReader {
    private final TextFile file;
    private final Layout layout;
    private final ReadOptions options;
    private final RowCollector intake;
    private final TimeReader times;
    private final TargetLists lists;
    private final int source;
    private final int[] targets;
    private final int time;
    private final int count;
    private final int graph;

    /** What stands before the names of each column, under {@code --target-fields}. */
    private final String[] prefixOf;

    /** The column of each {@code --where}. */
    private final int[] filtered;

    public TableReader(TextFile file, Layout layout, ReadOptions options, RowCollector intake) {
        this.file = file;
        this.layout = layout;
        this.options = options;
        this.intake = intake;
        source = layout.columns().indexOf(Field.SOURCE);
        targets = layout.columnsOf(Field.TARGET);
        time = layout.columns().indexOf(Field.TIME);
        count = layout.columns().indexOf(Field.COUNT);
        graph = layout.columns().indexOf(Field.GRAPH);
        times = new TimeReader(options, intake, this::offerTimes);
        lists = new TargetLists(
                file.hasPlainCells() && options.targetSeparators() == null ? "" : options.targetSeparators(),
                intake,
                this::separatorsInNoSource);
        Headers headers = new Headers(intake.fileName(), layout.header(), options);
        prefixOf = new String[layout.columns().size()];
        Arrays.fill(prefixOf, "");
        for (String name : options.format().targetFields()) {
            int column = headers.positionOf(name, "--target-fields");
            if (column >= prefixOf.length || layout.columns().get(column) != Field.TARGET) {
                throw new UsageException(
                        "--columns must make " + Excerpt.of(name) + " a target, as --target-fields does");
            }
            prefixOf[column] = name + ":";
        }
        filtered = options.format().filters().stream()
                .mapToInt(filter -> headers.positionOf(filter.path(), "--where"))
                .toArray();
    }

    public void read() throws IOException {
        List<String> header = layout.header();
        DateNumbers.check(layout.data().column(time), time < header.size() ? header.get(time) : "", options, intake);
        intake.describe(
                () -> file.encodingNote() + layout.description() + times.description(),
                "--columns, --time-format or --time-unit");
        try (InputStream in = file.utf8()) {
            Rows rows = layout.data().rowsOf(in);
            while (rows.next()) {
                take(rows);
            }
        }
    }

    private void take(Rows rows) throws IOException {
        intake.atLine(rows.lines().number());
        if (rows.isComment()) {
            takeComment(rows);
        } else if (rows.width() == 0 && rows.problem() == null) {
            intake.pass("blank");
        } else if (rows.lines().number() <= layout.lastHeadingLine()
                && !rows.lines().isTooLong()) {
            takeHeading(rows);
        } else {
            try {
                takeEvent(rows);
            } catch (BadEventException e) {
                if (rows.width() > 0 && rows.texts().equals(layout.header())) {
                    intake.pass("heading");
                } else {
                    intake.skip(e.rejection());
                }
            }
        }
    }

    private boolean looksLikeEvent(Rows rows) {
        return !rows.isEmpty(source)
                && !rows.isEmpty(targets[0])
                && !rows.isEmpty(time)
                && TimeReader.isTime(rows.texts().get(time), options);
    }

    private void takeComment(Rows rows) {
        if (rows.mayBeNoComment() && looksLikeEvent(rows)) {
            intake.warnOnce("comment", Rows.TAKEN_FOR_COMMENT);
        }
        intake.pass("comment");
    }

    private void takeHeading(Rows rows) {
        if (looksLikeEvent(rows)) {
            intake.warnOnce("heading", "this line is above the header and is not read, but looks like an event");
        }
        intake.pass("heading");
    }

    private void takeEvent(Rows rows) throws IOException {
        BadEventException problem = rows.problem();
        if (problem != null) {
            throw problem;
        }
        if (rows.width() > layout.maxWidth()) {
            throw new BadEventException(
                    Reason.MALFORMED, "the row has " + rows.width() + " cells instead of " + layout.maxWidth());
        }
        for (int i = 0; i < filtered.length; i++) {
            if (!options.format().filters().get(i).accepts(rows.text(filtered[i]))) {
                intake.pass(Decoded.Skipped.FILTERED.words());
                return;
            }
        }
        long timeMillis = times.tryDigits(rows.digits(time));
        if (timeMillis == Times.NONE) {
            timeMillis = times.read(timeText(rows));
        }
        if (lacksTarget(rows) && !rows.isEmpty(source)) {
            intake.pass(Decoded.Skipped.WITHOUT_TARGET.words());
            return;
        }
        intake.begin(actor(rows, source, "source"));
        for (int column : targets) {
            if (lists.mayBeList(rows.lines().buffer(), rows.start(column), rows.end(column))) {
                for (String name : lists.split(rows.text(column))) {
                    intake.addTarget(intake.actors().idOf(prefixOf[column] + name, "target"));
                }
            } else if (!rows.isEmpty(column)) {
                intake.addTarget(
                        prefixOf[column].isEmpty()
                                ? actor(rows, column, "target")
                                : intake.actors().idOf(prefixOf[column] + rows.text(column), "target"));
            }
        }
        String graphName =
                graph < 0 || rows.isEmpty(graph) ? EventFormat.DEFAULT_GRAPH : EventRules.graph(rows.text(graph));
        intake.commit(graphName, timeMillis, count(rows));
        if (rows.lines().extraLines() > 0 && hasLineBreakInName(rows)) {
            intake.warnOnce("line break", "a name in quotes runs over several lines, and is read as one name");
        }
    }

    private boolean lacksTarget(Rows rows) {
        for (int column : targets) {
            if (!rows.isEmpty(column)
                    && !(rows.end(column) - rows.start(column) == 2
                            && rows.lines().buffer()[rows.start(column)] == '['
                            && rows.text(column).equals("[]"))) {
                return false;
            }
        }
        return true;
    }

    private boolean hasLineBreakInName(Rows rows) {
        return (rows.text(source) + rows.text(targets[0])).lines().count() > 1;
    }

    private int actor(Rows rows, int column, String field) {
        return rows.isVerbatim(column)
                ? intake.actors().idOf(rows.lines().buffer(), rows.start(column), rows.end(column), field)
                : intake.actors().idOf(rows.text(column), field);
    }

    private long count(Rows rows) {
        if (count < 0 || rows.isEmpty(count)) {
            return 1;
        }
        long digits = rows.digits(count);
        return digits >= 1 && digits <= EventRules.MAX_COUNT
                ? digits
                : NumberText.count(rows.text(count), layout.data().delimiter());
    }

    private String timeText(Rows rows) {
        return (layout.clock() < 0 ? rows.text(time) : rows.text(time) + " " + rows.text(layout.clock())).strip();
    }

    private void offerTimes(Consumer<String> to) throws IOException {
        survey(rows -> {
            if (EventRules.isAscii(rows.lines().buffer(), rows.start(time), rows.end(time))) {
                to.accept(rows.text(time));
            } else {
                to.accept(rows.texts().get(time));
            }
        });
    }

    private String separatorsInNoSource() throws IOException {
        boolean[] inSource = new boolean[256];
        survey(rows -> {
            // The prose of a footer says nothing about names.
            if (!rows.isEmpty(time) && !rows.isEmpty(targets[0])) {
                for (int at = rows.start(source); at < rows.end(source); at++) {
                    inSource[rows.lines().buffer()[at] & 0xff] = true;
                }
            }
        });
        StringBuilder separators = new StringBuilder();
        TargetLists.USUAL.chars().filter(c -> !inSource[c]).forEach(separators::appendCodePoint);
        return separators.toString();
    }

    private void survey(Consumer<Rows> visitor) throws IOException {
        try (InputStream in = file.utf8()) {
            Rows rows = layout.data().rowsOf(in);
            while (rows.next()) {
                if (!rows.isComment() && rows.lines().number() > layout.lastHeadingLine()) {
                    visitor.accept(rows);
                }
            }
        }
    }
}
