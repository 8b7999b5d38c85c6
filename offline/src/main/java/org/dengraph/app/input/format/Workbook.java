package org.dengraph.app.input.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.dengraph.app.event.EventRules;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.input.source.Archives;
import org.dengraph.app.input.source.RawFile;
import org.dengraph.app.input.source.XmlParsers;
import org.dengraph.app.output.Console;

/**
 * Writes the first sheet of an xlsx workbook that has any rows as CSV. Cells that are shown as dates become ISO 8601.
 * The parts are read as a stream of XML, and any part or attribute that the standard leaves optional may be missing.
 */
final class Workbook {
    private static final Pattern NOT_A_CODE = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.|General");
    private static final int MAX_COLUMNS = 1 << 14;
    private static final int MAX_ROWS = 1 << 20;
    private static final double MILLIS_PER_DAY = 86_400_000;

    @FunctionalInterface
    private interface ElementVisitor {
        void visit(XMLStreamReader element) throws XMLStreamException, IOException;
    }

    private final RawFile file;
    private final Map<String, String> partsById = new HashMap<>();
    private final Map<String, String> sheetNamesById = new LinkedHashMap<>();
    private final List<String> sharedTexts = new ArrayList<>();
    private final Map<String, String> formatsById = new HashMap<>();
    private final List<Boolean> isDateByStyle = new ArrayList<>();
    private LocalDateTime dayZero = LocalDateTime.of(1899, 12, 30, 0, 0);
    private boolean isInCellStyles;
    private int rowNumber;
    private int lastWrittenRow;

    private Workbook(RawFile file) {
        this.file = file;
    }

    static void writeCsv(RawFile file, OutputStream out, Console console) throws IOException {
        requireModest(file);
        Workbook book = new Workbook(file);
        book.read("xl/(workbook|styles|sharedStrings)\\.xml|xl/_rels/workbook\\.xml\\.rels", book::noteDefinition);
        for (Map.Entry<String, String> sheet : book.sheetNamesById.entrySet()) {
            book.rowNumber = 0;
            book.read(
                    Pattern.quote(book.partsById.getOrDefault(sheet.getKey(), "")),
                    element -> book.writeIfRow(element, out));
            if (book.lastWrittenRow > 0) {
                if (book.sheetNamesById.size() > 1) {
                    console.warn(file.name() + ": only the sheet " + Excerpt.of(sheet.getValue()) + " is read, of "
                            + book.sheetNamesById.size() + "; save another one by itself to read it");
                }
                return;
            }
        }
        throw new IOException("it is a workbook without a sheet of XML that has any rows; save it as xlsx or CSV");
    }

    private void read(String partNames, ElementVisitor visitor) throws IOException {
        Archives.forEachEntry(file, (name, content) -> {
            try {
                if (name.matches(partNames)) {
                    XMLStreamReader xml =
                            XmlParsers.factory().createXMLStreamReader(CloseShieldInputStream.wrap(content));
                    while (xml.hasNext()) {
                        if (xml.next() == XMLStreamReader.START_ELEMENT) {
                            visitor.visit(xml);
                        }
                    }
                }
                return true;
            } catch (XMLStreamException | IllegalArgumentException | IndexOutOfBoundsException | DateTimeException e) {
                throw new IOException("the workbook's part " + Excerpt.of(name) + " is damaged", e);
            }
        });
    }

    private void noteDefinition(XMLStreamReader xml) throws XMLStreamException, IOException {
        switch (xml.getLocalName()) {
            case "Relationship" ->
                partsById.put(attribute(xml, "Id"), attribute(xml, "Target").replaceFirst("^(/xl/)?", "xl/"));
            case "sheet" -> sheetNamesById.put(attribute(xml, "id"), attribute(xml, "name"));
            case "workbookPr" ->
                dayZero = attribute(xml, "date1904").matches("1|true") ? LocalDateTime.of(1904, 1, 1, 0, 0) : dayZero;
            case "si" -> sharedTexts.add(content(xml));
            case "numFmt" -> formatsById.putIfAbsent(attribute(xml, "numFmtId"), attribute(xml, "formatCode"));
            case "cellXfs" -> isInCellStyles = true;
            case "xf" -> {
                if (isInCellStyles) {
                    // The ids from 14 to 22 and from 45 to 47 are the standard's own formats for dates and times.
                    String id = attribute(xml, "numFmtId");
                    isDateByStyle.add(id.matches("1[4-9]|2[0-2]|4[5-7]")
                            || NOT_A_CODE
                                    .matcher(formatsById.getOrDefault(id, ""))
                                    .replaceAll("")
                                    .matches("(?i).*[dyhs].*"));
                }
            }
            default -> {}
        }
    }

    /** Empty rows are written too, so that a message's line is the sheet's row. */
    private void writeIfRow(XMLStreamReader xml, OutputStream out) throws XMLStreamException, IOException {
        if (!xml.getLocalName().equals("row")) {
            return;
        }
        rowNumber = attribute(xml, "r").isEmpty()
                ? rowNumber + 1
                : Math.min(MAX_ROWS, Integer.parseInt(attribute(xml, "r")));
        List<String> cells = new ArrayList<>();
        long chars = 0;
        while (xml.nextTag() == XMLStreamReader.START_ELEMENT) {
            int column = attribute(xml, "r")
                    .chars()
                    .takeWhile(Character::isLetter)
                    .limit(3)
                    .reduce(0, (sum, letter) -> sum * 26 + letter - 'A' + 1);
            cells.addAll(Collections.nCopies(Math.max(0, column - 1 - cells.size()), ""));
            cells.add(cell(attribute(xml, "t"), attribute(xml, "s"), content(xml)));
            chars += cells.get(cells.size() - 1).length();
            if (cells.size() > MAX_COLUMNS || chars > EventRules.MAX_RECORD_BYTES) {
                throw new IOException("row " + rowNumber + " is longer than the limit of 1 MiB");
            }
        }
        if (chars > 0) {
            out.write(("\n".repeat(Math.max(0, rowNumber - lastWrittenRow - 1)) + FileOpener.csvRow(cells.stream()))
                    .getBytes(UTF_8));
            lastWrittenRow = Math.max(1, rowNumber);
        }
    }

    private String cell(String type, String style, String value) {
        if (value.isEmpty() || !(type.isEmpty() || type.equals("n"))) {
            return type.equals("s") && !value.isEmpty() ? sharedTexts.get(Integer.parseInt(value)) : value;
        }
        BigDecimal number = new BigDecimal(value.length() > 100 ? "" : value);
        int styleIndex = style.isEmpty() ? 0 : Integer.parseInt(style);
        if (styleIndex >= isDateByStyle.size() || !isDateByStyle.get(styleIndex)) {
            return Math.abs(number.scale()) > 100
                    ? value
                    : number.stripTrailingZeros().toPlainString();
        }
        // A fraction of a day has too few digits to land on the millisecond that it stands for.
        LocalDateTime time = dayZero.plus(Math.round(number.doubleValue() * MILLIS_PER_DAY), ChronoUnit.MILLIS);
        return number.doubleValue() < 1
                ? time.toLocalTime().toString()
                : time.toLocalTime().equals(LocalTime.MIDNIGHT)
                        ? time.toLocalDate().toString()
                        : time.toString();
    }

    /** Reads to the end of a cell or a shared text, and returns its value without formulas and pronunciation aids. */
    private static String content(XMLStreamReader xml) throws XMLStreamException, IOException {
        StringBuilder text = new StringBuilder();
        boolean isAid = false;
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            if (event == XMLStreamReader.END_ELEMENT) {
                depth--;
            } else if (event == XMLStreamReader.START_ELEMENT) {
                String name = xml.getLocalName();
                isAid |= name.equals("rPh");
                if (isAid || !(name.equals("t") || name.equals("v"))) {
                    depth++;
                } else if (text.append(xml.getElementText()).length() > EventRules.MAX_RECORD_BYTES) {
                    throw new IOException("a cell is longer than the limit of 1 MiB");
                }
            }
        }
        return text.toString();
    }

    private static String attribute(XMLStreamReader xml, String name) {
        return requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    /** All parts but the sheets are kept in the heap, and the parser keeps any one text whole. */
    private static void requireModest(RawFile file) throws IOException {
        byte[] block = new byte[1 << 16];
        Archives.forEachEntry(file, (name, content) -> {
            boolean isHeld = name.matches("xl/(sharedStrings|styles|workbook)\\.xml|.*\\.rels");
            long bytes = 0;
            long sinceTag = 0;
            for (int read = content.read(block); read >= 0; read = content.read(block)) {
                for (int at = 0; at < read; at++) {
                    sinceTag = block[at] == '<' ? 0 : sinceTag + 1;
                }
                bytes += read;
                if (sinceTag > EventRules.MAX_RECORD_BYTES && name.endsWith(".xml")) {
                    throw new IOException("a cell is longer than the limit of 1 MiB");
                }
                if (bytes > (isHeld ? Runtime.getRuntime().maxMemory() / 6 : file.maxUnpackedBytes())) {
                    throw new IOException(
                            "its part " + Excerpt.of(name) + " unpacks to more than the limit; save it as CSV");
                }
            }
            return true;
        });
    }
}
