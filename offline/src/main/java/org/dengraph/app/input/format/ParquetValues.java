package org.dengraph.app.input.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.dengraph.app.event.EventRules;
import org.dengraph.app.event.RecordTree;
import org.jspecify.annotations.Nullable;

/** Builds maps, lists and plain values from what Parquet's reader finds. Times become ISO 8601 text. */
final class ParquetValues {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    private ParquetValues() {}

    /** A field of the schema with those inside it. */
    record Node(SchemaElement element, List<Node> children) {
        boolean repeats() {
            return element.getRepetition_type() == FieldRepetitionType.REPEATED;
        }
    }

    static Converter converter(Node node, Consumer<Object> sink) {
        return node.element().isSetType() ? new Leaf(node.element(), sink) : new Group(node, sink);
    }

    private static final class Group extends GroupConverter {
        private final Node node;
        private final Consumer<Object> sink;
        private final List<Converter> converters = new ArrayList<>();
        private Map<String, Object> fields = Map.of();
        private Map<String, List<Object>> lists = Map.of();

        Group(Node node, Consumer<Object> sink) {
            this.node = node;
            this.sink = sink;
            node.children().forEach(child -> converters.add(converter(child, value -> add(child, value))));
        }

        @Override
        public Converter getConverter(int index) {
            return converters.get(index);
        }

        @Override
        public void start() {
            fields = new LinkedHashMap<>();
            lists = new HashMap<>(2);
        }

        /** A list or a map is stored as a group around a repeated group, and both layers are taken away. */
        @Override
        public void end() {
            ConvertedType kind = node.element().getConverted_type();
            List<Object> entries = lists.values().stream().findAny().orElse(List.of());
            if (kind == ConvertedType.LIST) {
                boolean isWrapped = node.children().get(0).children().size() == 1
                        && !node.children().get(0).element().getName().equals("array");
                sink.accept(
                        isWrapped
                                ? entries.stream()
                                        .flatMap(entry -> ((Map<?, ?>) entry).values().stream())
                                        .toList()
                                : entries);
            } else if (kind == ConvertedType.MAP) {
                Map<String, @Nullable Object> map = new LinkedHashMap<>();
                entries.forEach(entry ->
                        map.put(String.valueOf(((Map<?, ?>) entry).get("key")), ((Map<?, ?>) entry).get("value")));
                sink.accept(map);
            } else {
                sink.accept(fields);
            }
        }

        private void add(Node child, Object value) {
            String name = child.element().getName();
            if (!child.repeats()) {
                fields.put(name, value);
                return;
            }
            List<Object> list = lists.computeIfAbsent(name, unused -> new ArrayList<>());
            if (list.size() == EventRules.MAX_RECORD_BYTES / 2) {
                throw new IllegalArgumentException("a row is longer than the limit of 1 MiB");
            }
            list.add(value);
            fields.put(name, list);
        }
    }

    private static final class Leaf extends PrimitiveConverter {
        private final SchemaElement element;
        private final LogicalType logical;
        private final Consumer<Object> sink;

        Leaf(SchemaElement element, Consumer<Object> sink) {
            this.element = element;
            logical = element.isSetLogicalType() ? element.getLogicalType() : new LogicalType();
            this.sink = sink;
        }

        @Override
        public void addBinary(Binary value) {
            if (element.getType() == org.apache.parquet.format.Type.INT96) {
                ByteBuffer bytes = value.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
                sink.accept(Instant.EPOCH
                        .plusNanos(bytes.getLong())
                        .plus(bytes.getInt() - JULIAN_DAY_OF_1970, ChronoUnit.DAYS)
                        .toString());
            } else if (element.getConverted_type() == ConvertedType.DECIMAL) {
                sink.accept(RecordTree.ofDecimal(value.getBytes(), element.getScale())
                        .toString());
            } else {
                // Old writers do not mark text as such.
                boolean isText = element.isSetConverted_type()
                        || (!logical.isSetUUID()
                                && value.toStringUsingUTF8().chars().noneMatch(c -> c < ' ' || c == 0xfffd));
                sink.accept(
                        value.length() > EventRules.MAX_RECORD_BYTES / 4
                                ? new String(value.getBytesUnsafe(), 0, EventRules.MAX_RECORD_BYTES / 4, UTF_8)
                                : isText
                                        ? value.toStringUsingUTF8()
                                        : RecordTree.ofBytes(value.getBytes(), logical.isSetUUID()));
            }
        }

        @Override
        public void addBoolean(boolean value) {
            sink.accept(value);
        }

        @Override
        public void addFloat(float value) {
            addDouble(value);
        }

        /** Data frames store a column of ids with gaps as fractions, and write a gap as NaN. */
        @Override
        public void addDouble(double value) {
            if (Double.isFinite(value)) {
                sink.accept(new BigDecimal(
                        BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()));
            }
        }

        @Override
        public void addInt(int value) {
            addLong(element.getConverted_type() == ConvertedType.UINT_32 ? Integer.toUnsignedLong(value) : value);
        }

        @Override
        public void addLong(long value) {
            ConvertedType kind = element.getConverted_type();
            if (logical.isSetTIMESTAMP()) {
                var unit = logical.getTIMESTAMP().getUnit();
                String time = Instant.EPOCH
                        .plus(
                                value,
                                unit.isSetMILLIS()
                                        ? ChronoUnit.MILLIS
                                        : unit.isSetMICROS() ? ChronoUnit.MICROS : ChronoUnit.NANOS)
                        .toString();
                // A time without a zone stays without one, so that --zone applies.
                sink.accept(logical.getTIMESTAMP().isIsAdjustedToUTC() ? time : time.replace("Z", ""));
            } else if (kind == ConvertedType.TIMESTAMP_MILLIS || kind == ConvertedType.TIMESTAMP_MICROS) {
                sink.accept(Instant.EPOCH
                        .plus(value, kind == ConvertedType.TIMESTAMP_MILLIS ? ChronoUnit.MILLIS : ChronoUnit.MICROS)
                        .toString());
            } else if (kind == ConvertedType.DATE) {
                sink.accept(LocalDate.ofEpochDay(value).toString());
            } else {
                sink.accept(
                        kind == ConvertedType.DECIMAL
                                ? BigDecimal.valueOf(value, element.getScale())
                                : kind == ConvertedType.UINT_64
                                        ? new BigInteger(Long.toUnsignedString(value))
                                        : (Object) value);
            }
        }
    }
}
