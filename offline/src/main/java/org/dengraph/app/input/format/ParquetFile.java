package org.dengraph.app.input.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.dengraph.app.FailureException;
import org.dengraph.app.event.EventRules;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.input.format.ParquetValues.Node;
import org.dengraph.app.input.source.RawFile;
import org.dengraph.app.record.JsonText;

/** Writes a Parquet file as CSV if its columns are flat, and otherwise as JSON Lines, whose paths reach into them. */
final class ParquetFile extends RecordMaterializer<Map<?, ?>> {
    private final RawFile file;
    private final FileMetaData footer;
    private final Node root;
    private final GroupConverter converter;
    private Map<?, ?> row = Map.of();

    ParquetFile(RawFile file) throws IOException {
        this.file = file;
        ByteBuffer end = ByteBuffer.wrap(
                        file.storedFrom(Math.max(0, file.size() - 8)).readNBytes(8))
                .order(ByteOrder.LITTLE_ENDIAN);
        if (end.limit() < 8
                || !new String(end.array(), 4, 4, ISO_8859_1).equals("PAR1")
                || end.getInt(0) < 0
                || end.getInt(0) > file.size() - 12) {
            throw new IOException("it is Parquet, but cut short, encrypted or compressed as a whole");
        }
        try {
            footer = Util.readFileMetaData(new BufferedInputStream(file.storedFrom(file.size() - 8 - end.getInt(0))));
            root = node(footer.getSchema().iterator(), 0);
            converter = ParquetValues.converter(root, value -> row = (Map<?, ?>) value)
                    .asGroupConverter();
        } catch (RuntimeException e) {
            throw damaged(e);
        }
    }

    void writeText(OutputStream out) throws IOException {
        boolean isFlat =
                root.children().stream().allMatch(child -> child.children().isEmpty() && !child.repeats());
        List<String> names =
                root.children().stream().map(child -> child.element().getName()).toList();
        out.write((isFlat ? FileOpener.csvRow(names.stream()) : "").getBytes(UTF_8));
        try {
            MessageType schema = new MessageType(
                    "row", root.children().stream().map(ParquetFile::type).toList());
            for (RowGroup group : footer.getRow_groups().stream()
                    .filter(group -> group.getNum_rows() > 0)
                    .toList()) {
                RecordReader<Map<?, ?>> rows = new ColumnIOFactory(footer.getCreated_by())
                        .getColumnIO(schema)
                        .getRecordReader(pages(group), this);
                for (long left = group.getNum_rows(); left > 0; left--) {
                    Map<?, ?> values = rows.read();
                    out.write((isFlat
                                    ? FileOpener.csvRow(
                                            names.stream().map(name -> Objects.toString(values.get(name), "")))
                                    : JsonText.append(new StringBuilder(), values)
                                            .append('\n')
                                            .toString())
                            .getBytes(UTF_8));
                }
            }
        } catch (FailureException e) {
            throw e;
        } catch (RuntimeException e) {
            throw damaged(e);
        }
    }

    @Override
    public Map<?, ?> getCurrentRecord() {
        return row;
    }

    @Override
    public GroupConverter getRootConverter() {
        return converter;
    }

    private PageReadStore pages(RowGroup group) throws IOException {
        Map<List<String>, PageReader> pagesOf = new HashMap<>();
        for (ColumnChunk chunk : group.getColumns()) {
            pagesOf.put(chunk.getMeta_data().getPath_in_schema(), new ParquetPages(file, chunk.getMeta_data()));
        }
        return new PageReadStore() {
            @Override
            public PageReader getPageReader(ColumnDescriptor column) {
                return requireNonNull(pagesOf.get(List.of(column.getPath())));
            }

            @Override
            public long getRowCount() {
                return group.getNum_rows();
            }
        };
    }

    /** The footer lists the schema's tree depth first. */
    private static Node node(Iterator<SchemaElement> elements, int depth) throws IOException {
        if (depth > EventRules.MAX_NESTING) {
            throw new IOException("its columns are nested deeper than the limit of 64");
        }
        SchemaElement element = elements.next();
        List<Node> children = new ArrayList<>();
        for (int i = 0; i < element.getNum_children(); i++) {
            children.add(node(elements, depth + 1));
        }
        return new Node(element, children);
    }

    private static Type type(Node node) {
        SchemaElement element = node.element();
        Type.Repetition repetition =
                Type.Repetition.valueOf(element.getRepetition_type().name());
        return element.isSetType()
                ? new PrimitiveType(
                        repetition,
                        PrimitiveType.PrimitiveTypeName.valueOf(
                                element.getType().name().replaceFirst("^BYTE_ARRAY", "BINARY")),
                        element.getType_length(),
                        element.getName())
                : new GroupType(
                        repetition,
                        element.getName(),
                        node.children().stream().map(ParquetFile::type).toList());
    }

    private static IOException damaged(RuntimeException e) {
        return e instanceof UncheckedIOException unchecked && unchecked.getCause() != null
                ? unchecked.getCause()
                : new IOException("its Parquet is damaged (" + Excerpt.of(String.valueOf(e.getMessage())) + ")", e);
    }
}
