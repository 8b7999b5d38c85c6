package org.dengraph.app.input.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.dengraph.app.event.BadEventException;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.event.EventRules;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.event.NumberText;
import org.dengraph.app.event.Reason;
import org.dengraph.app.event.Times;
import org.dengraph.app.input.row.Headers;
import org.dengraph.app.input.row.ReadOptions;
import org.dengraph.app.input.row.RowCollector;
import org.dengraph.app.input.row.TimeFormat;
import org.dengraph.app.input.source.Archives;
import org.dengraph.app.input.source.Compression;
import org.dengraph.app.input.source.Lines;
import org.dengraph.app.input.source.RawFile;
import org.dengraph.app.input.table.Rows;
import org.dengraph.app.input.table.Sample;
import org.dengraph.app.input.time.WrittenTime;
import org.dengraph.app.output.Console;
import org.dengraph.app.output.ProgressMeter;

/** Reads the headers of mail: single messages and mbox files, alone or anywhere in a folder or an archive. */
public final class MailReader {
    /** The line that starts a message in an mbox, such as {@code From ann@example.org Mon May  7 09:30:00 2001}. */
    private static final Pattern POSTMARK =
            Pattern.compile("From .{0,300}\\b[A-Z][a-z]{2} +\\d\\d? \\d\\d:\\d\\d.{0,40}");

    private final ReadOptions options;
    private final RowCollector intake;
    private final MailCopies copies;
    private long messages;
    private long otherFiles;

    public MailReader(ReadOptions options, RowCollector intake, MailCopies copies) {
        this.options = options;
        this.intake = intake;
        this.copies = copies;
        intake.countIn("message");
        intake.describe(
                () -> "mail headers, From as the source and To, Cc and Bcc as targets"
                        + (otherFiles == 0 ? "" : "; " + NumberText.amount(otherFiles, "file") + " without mail"),
                "--time-format");
    }

    /** Whether a file that starts with these bytes is a message or an mbox. */
    public static boolean isMail(byte[] head) throws IOException {
        Lines lines = new Lines(new ByteArrayInputStream(head));
        return toFirstLine(lines)
                && (!startsWithFrom(lines) || lines.next())
                && MailHeaders.read(lines).isMessage();
    }

    /** Passes over blank lines, and the length that Apple Mail writes above a message. */
    private static boolean toFirstLine(Lines lines) throws IOException {
        while (lines.next()) {
            String line = lines.text().strip();
            if (lines.isTooLong() || !(line.isEmpty() || (lines.number() == 1 && line.matches("\\d+")))) {
                return true;
            }
        }
        return false;
    }

    private static boolean startsWithFrom(Lines lines) {
        return lines.buffer()[lines.start()] == 'F' && lines.text().startsWith("From ");
    }

    /** The column of a table that holds whole messages, or -1. A table that has columns for its actors is read by those. */
    public static int columnOfMessages(Sample table, ReadOptions options) throws IOException {
        if (table.rows().size() < 2
                || !options.columns().isEmpty()
                || new Headers("", table.rows().get(0).cells(), options).hasActors()) {
            return -1;
        }
        List<String> cells = table.rows().get(1).cells();
        for (int column = 0; column < cells.size(); column++) {
            if (cells.get(column).lines().count() > 2
                    && isMail(cells.get(column).getBytes(UTF_8))) {
                return column;
            }
        }
        return -1;
    }

    public void readColumn(Rows rows, int column) throws IOException {
        while (rows.next()) {
            intake.atLine(rows.lines().number());
            Lines lines = new Lines(new ByteArrayInputStream(
                    (column < rows.width() ? rows.texts().get(column).replace("\"\"", "\"") : "").getBytes(UTF_8)));
            MailHeaders headers =
                    toFirstLine(lines) && (!startsWithFrom(lines) || lines.next()) ? MailHeaders.read(lines) : null;
            BadEventException problem = rows.problem();
            if (problem != null) {
                intake.skip(problem.rejection());
            } else if (headers != null && headers.isMessage()) {
                take(headers);
            } else {
                intake.pass("without mail");
            }
        }
    }

    public void readFiles(List<Path> files, Console console) {
        try (ProgressMeter progress = new ProgressMeter("reading", files.size(), console)) {
            for (int i = 0; i < files.size(); i++) {
                try (InputStream raw = Files.newInputStream(files.get(i));
                        InputStream in = Compression.unpack(raw)) {
                    read(in, files.get(i).toString());
                } catch (IOException e) {
                    throw RawFile.explain(files.get(i).toString(), e);
                }
                progress.reach(i + 1);
            }
        }
    }

    public void readArchive(RawFile archive) throws IOException {
        Archives.forEachEntry(archive, (name, content) -> {
            read(content, intake.fileName() + ":" + Excerpt.unquoted(name));
            return true;
        });
    }

    /** Reads one message, or an mbox. */
    public void read(InputStream in, String name) throws IOException {
        intake.inPart(name);
        long before = messages;
        Lines lines = new Lines(in);
        if (toFirstLine(lines)) {
            if (startsWithFrom(lines)) {
                readMbox(lines);
            } else {
                intake.atLine(lines.number());
                MailHeaders headers = MailHeaders.read(lines);
                if (headers.isMessage()) {
                    take(headers);
                }
            }
        }
        otherFiles += messages == before ? 1 : 0;
    }

    /** Not every program escapes "From " in a body, so a message needs a postmark, or a blank line and headers. */
    private void readMbox(Lines lines) throws IOException {
        boolean afterBlank = true;
        boolean more = true;
        while (more) {
            long line = lines.number();
            if (startsWithFrom(lines)) {
                boolean postmark = POSTMARK.matcher(lines.text()).matches();
                if ((postmark || afterBlank) && lines.next()) {
                    intake.atLine(line);
                    MailHeaders headers = MailHeaders.read(lines);
                    if (headers.isMessage() || (postmark && lines.number() > line + 1)) {
                        take(headers);
                    }
                    afterBlank = false;
                    continue;
                }
            }
            afterBlank = lines.start() == lines.end();
            more = lines.next();
        }
    }

    private void take(MailHeaders headers) {
        messages++;
        try {
            headers.checkLength();
            List<String> recipients = new ArrayList<>();
            for (String name : List.of("to", "cc", "bcc")) {
                headers.addresses(name).forEach(address -> recipients.add(EventRules.name(address, "recipient")));
            }
            if (recipients.isEmpty()) {
                intake.pass("without recipients");
            } else {
                deliver(headers, recipients.stream().distinct().toList());
            }
        } catch (BadEventException e) {
            intake.skip(e.rejection());
        }
    }

    private void deliver(MailHeaders headers, List<String> recipients) {
        EventRules.checkTargets(recipients.size());
        List<String> senders = headers.addresses("from");
        if (senders.isEmpty()) {
            throw new BadEventException(Reason.MISSING, "the message has no From address");
        }
        String sender = senders.get(0);
        long timeMillis = time(headers.text("date"));
        intake.checkTime(timeMillis);
        intake.begin(intake.actors().idOf(sender, "sender"));
        String id = headers.text("message-id");
        long bySubject = copies.fingerprint(sender, timeMillis, "subject " + headers.subject());
        long[] fingerprints = id.isEmpty()
                ? new long[] {bySubject}
                : new long[] {bySubject, copies.fingerprint(sender, timeMillis, "id " + id)};
        boolean news = false;
        for (String recipient : recipients) {
            if (copies.isFirstDelivery(fingerprints, recipient)) {
                intake.addTarget(intake.actors().idOf(recipient, "recipient"));
                news = true;
            }
        }
        if (news) {
            intake.commit(EventFormat.DEFAULT_GRAPH, timeMillis, 1);
        } else {
            intake.pass("copied");
        }
    }

    private long time(String text) {
        if (text.isEmpty()) {
            throw new BadEventException(Reason.MISSING, "the message has no Date");
        }
        long millis =
                options.timeFormat() instanceof TimeFormat.Exact exact ? exact.parse(text, options.zone()) : Times.NONE;
        WrittenTime written = WrittenTime.parse(text);
        if (millis == Times.NONE && written == null) {
            millis = Times.parse(text, null, options.zone());
        } else if (millis == Times.NONE && written != null) {
            boolean ordered = !written.orderIsOpen() || options.timeFormat() instanceof TimeFormat.Order;
            boolean dayFirst = options.timeFormat() instanceof TimeFormat.Order order && order.dayFirst();
            millis = ordered ? written.toMillis(dayFirst, options.zone()) : Times.NONE;
        }
        if (millis == Times.NONE) {
            throw new BadEventException(
                    Reason.INVALID, "the Date " + Excerpt.of(text) + " is no valid date of RFC 2822");
        }
        return millis;
    }
}
