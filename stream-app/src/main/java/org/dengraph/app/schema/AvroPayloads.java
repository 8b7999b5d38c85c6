package org.dengraph.app.schema;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.LogicalTypes;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.dengraph.app.event.EventRules;
import org.dengraph.app.event.RecordTree;
import org.jspecify.annotations.Nullable;

/**
 * Reads Avro by the schema that wrote it. Fields are found by name afterwards, so schemas may evolve freely. Avro's own
 * datum reader is not used, because it allocates whatever lengths the bytes claim and has no limit on depth.
 */
final class AvroPayloads implements SchemaCache.PayloadReader {
    private final Schema schema;

    AvroPayloads(List<String> texts) {
        Schema.Parser parser = new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
        texts.subList(0, texts.size() - 1).forEach(parser::parse);
        schema = parser.parse(texts.get(texts.size() - 1));
    }

    @Override
    public @Nullable Object read(byte[] bytes, int from) throws IOException {
        BinaryDecoder in = DecoderFactory.get().binaryDecoder(bytes, from, bytes.length - from, null);
        Object value = value(schema, in, new ValueBudget(), 0);
        if (!in.isEnd()) {
            throw new IOException("bytes are left over");
        }
        return value;
    }

    private static @Nullable Object value(Schema type, BinaryDecoder in, ValueBudget budget, int depth)
            throws IOException {
        budget.spend(depth);
        return switch (type.getType()) {
            case NULL -> null;
            case UNION -> value(type.getTypes().get(in.readIndex()), in, budget, depth);
            case STRING -> text(in);
            case ENUM -> type.getEnumSymbols().get(in.readEnum());
            case INT, LONG -> integer(type, in.readLong());
            case FLOAT -> new RecordTree.Literal("" + in.readFloat(), false);
            case DOUBLE -> new RecordTree.Literal("" + in.readDouble(), false);
            case BOOLEAN -> new RecordTree.Literal("" + in.readBoolean(), false);
            case BYTES -> binary(type, bytes(in, in.readLong()));
            case FIXED -> binary(type, bytes(in, type.getFixedSize()));
            case RECORD -> {
                Map<String, Object> fields = new LinkedHashMap<>();
                for (Schema.Field field : type.getFields()) {
                    putUnlessNull(fields, field.name(), value(field.schema(), in, budget, depth + 1));
                }
                yield fields;
            }
            case ARRAY -> {
                List<@Nullable Object> elements = new ArrayList<>();
                for (long left = in.readArrayStart(); left > 0; left = left > 1 ? left - 1 : in.arrayNext()) {
                    elements.add(value(type.getElementType(), in, budget, depth + 1));
                }
                yield elements;
            }
            case MAP -> {
                Map<String, Object> fields = new LinkedHashMap<>();
                for (long left = in.readMapStart(); left > 0; left = left > 1 ? left - 1 : in.mapNext()) {
                    putUnlessNull(fields, text(in), value(type.getValueType(), in, budget, depth + 1));
                }
                yield fields;
            }
        };
    }

    private static Object integer(Schema type, long number) {
        return switch (type.getLogicalType() == null
                ? ""
                : type.getLogicalType().getName()) {
            case "date" -> Instant.EPOCH.plus(number, ChronoUnit.DAYS);
            case "timestamp-millis", "local-timestamp-millis" -> Instant.ofEpochMilli(number);
            case "timestamp-micros", "local-timestamp-micros" -> Instant.EPOCH.plus(number, ChronoUnit.MICROS);
            case "timestamp-nanos", "local-timestamp-nanos" -> Instant.EPOCH.plusNanos(number);
            default -> number;
        };
    }

    private static Object binary(Schema type, byte[] bytes) {
        return type.getLogicalType() instanceof LogicalTypes.Decimal decimal
                ? RecordTree.ofDecimal(bytes, decimal.getScale())
                : RecordTree.ofBytes(
                        bytes,
                        type.getLogicalType() != null
                                && type.getLogicalType().getName().equals("uuid"));
    }

    private static String text(BinaryDecoder in) throws IOException {
        byte[] bytes = bytes(in, in.readLong());
        return EventRules.utf8(bytes, 0, bytes.length);
    }

    private static byte[] bytes(BinaryDecoder in, long length) throws IOException {
        if (length < 0 || length > EventRules.MAX_RECORD_BYTES) {
            throw new IOException("a length is out of range");
        }
        byte[] bytes = new byte[(int) length];
        in.readFixed(bytes);
        return bytes;
    }

    private static void putUnlessNull(Map<String, Object> fields, String name, @Nullable Object value) {
        if (value != null) {
            fields.put(name, value);
        }
    }
}
