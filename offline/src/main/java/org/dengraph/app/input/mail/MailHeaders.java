package org.dengraph.app.input.mail;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.codec.DecoderUtil;
import org.apache.james.mime4j.dom.address.Mailbox;
import org.apache.james.mime4j.field.address.LenientAddressParser;
import org.apache.james.mime4j.stream.ParserCursor;
import org.apache.james.mime4j.util.ByteArrayBuffer;
import org.dengraph.app.event.BadEventException;
import org.dengraph.app.event.EventRules;
import org.dengraph.app.event.Reason;
import org.dengraph.app.input.source.Lines;
import org.jspecify.annotations.Nullable;

/** The headers of one message that say who wrote to whom, and when. */
final class MailHeaders {
    private static final Pattern NAME = Pattern.compile("([A-Za-z][!-9;-~]{0,200})[ \\t]*:");
    private static final Pattern BLANKS = Pattern.compile("\\s+");
    private static final Set<String> WANTED = Set.of("from", "to", "cc", "bcc", "date", "subject", "message-id");

    private final Map<String, StringBuilder> valueOfName = new HashMap<>();
    private boolean tooLong;

    private MailHeaders() {}

    /** Reads from the current line through the first that is no header. */
    static MailHeaders read(Lines lines) throws IOException {
        MailHeaders headers = new MailHeaders();
        StringBuilder value = null;
        boolean started = false;
        do {
            if (lines.isTooLong() && started) {
                headers.tooLong = true;
                continue;
            }
            String line = lines.text();
            Matcher name = NAME.matcher(line);
            if (name.lookingAt()) {
                value = headers.start(name.group(1).toLowerCase(Locale.ROOT));
                line = line.substring(name.end());
                started = true;
            } else if (!started || line.isBlank() || line.startsWith("From ")) {
                break;
            } else if (!Character.isWhitespace(line.charAt(0))) {
                // Some of Enron's subjects go on in the first column, ahead of Cc and Bcc.
                value = null;
            }
            if (value != null && value.length() + line.length() > EventRules.MAX_RECORD_BYTES) {
                headers.tooLong = true;
            } else if (value != null) {
                value.append(line);
            }
        } while (lines.next());
        return headers;
    }

    /** Where a header's value goes; null if it is of no use. Only recipients may come in several headers. */
    private @Nullable StringBuilder start(String name) {
        StringBuilder earlier = valueOfName.get(name);
        if (earlier != null) {
            boolean adds = name.equals("to") || name.endsWith("cc");
            return adds && earlier.length() <= EventRules.MAX_RECORD_BYTES ? earlier.append(',') : null;
        }
        return WANTED.contains(name) ? valueOfName.computeIfAbsent(name, wanted -> new StringBuilder()) : null;
    }

    /** Whether these are the headers of a message, and not some other text with colons. */
    boolean isMessage() {
        return text("from").contains("@")
                || text("message-id").contains("@")
                || (text("to").contains("@") && valueOfName.containsKey("date"))
                || valueOfName.keySet().containsAll(Set.of("from", "date", "subject"));
    }

    void checkLength() {
        if (tooLong) {
            throw new BadEventException(Reason.LIMIT, "a header is longer than the limit of 1 MiB");
        }
    }

    /** A header's value on one line; empty if it is absent. */
    String text(String name) {
        StringBuilder value = valueOfName.get(name);
        return value == null ? "" : BLANKS.matcher(value).replaceAll(" ").strip();
    }

    /** The subject, the same however a mail program has encoded and folded it. */
    String subject() {
        String subject = text("subject");
        return (subject.length() > 4096 ? subject : DecoderUtil.decodeEncodedWords(subject, DecodeMonitor.SILENT))
                .replace(" ", "");
    }

    /** A header's addresses in lower case, without display names, comments and groups. */
    List<String> addresses(String name) {
        String value = text(name);
        EventRules.checkTargets((int) (value.chars().filter(c -> c == '@').count() / 2));
        // Outlook puts semicolons between addresses; in the standard they only end a group.
        String list = value.indexOf(':') < 0 ? value.replace(';', ',') : value;
        // Given a string, mime4j counts its characters as bytes and cuts off the end of a list that is not ASCII.
        byte[] bytes = list.getBytes(StandardCharsets.UTF_8);
        List<Mailbox> mailboxes = LenientAddressParser.DEFAULT
                .parseAddressList(new ByteArrayBuffer(bytes, true), new ParserCursor(0, bytes.length))
                .flatten();
        boolean anyDomain = mailboxes.stream().anyMatch(mailbox -> mailbox.getDomain() != null);
        List<String> addresses = new ArrayList<>();
        for (Mailbox mailbox : mailboxes) {
            String address =
                    unquote(mailbox.getAddress().toLowerCase(Locale.ROOT).strip());
            // Beside full addresses, a bare word is half a display name, as in: Smith, Ann <ann@example.org>
            if (mailbox.getDomain() != null || !(anyDomain || address.isEmpty() || address.startsWith("undisclosed"))) {
                addresses.add(address);
            }
        }
        return addresses;
    }

    private static String unquote(String address) {
        return address.length() > 2 && address.startsWith("'") && address.endsWith("'")
                ? address.substring(1, address.length() - 1)
                : address;
    }
}
