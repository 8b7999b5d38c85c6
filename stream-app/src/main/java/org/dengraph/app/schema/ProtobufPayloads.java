package org.dengraph.app.schema;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dengraph.app.event.RecordTree;
import org.jspecify.annotations.Nullable;

/** Reads Confluent's message indexes and the Protobuf message after them. Fields keep the names of the schema. */
final class ProtobufPayloads implements SchemaCache.PayloadReader {
    private static final String WELL_KNOWN = "google.protobuf.";

    private final ProtoTypes types;

    ProtobufPayloads(ProtoTypes types) {
        this.types = types;
    }

    /** Some clients leave the indexes out. Their first bytes then lead to no message, and the first one is meant. */
    @Override
    public Object read(byte[] bytes, int from) throws IOException {
        CodedInputStream in = CodedInputStream.newInstance(bytes, from, bytes.length - from);
        ProtoTypes.Message message = indexed(in);
        return message != null
                ? fields(message, in, new ValueBudget(), 1)
                : fields(
                        types.topLevel().get(0),
                        CodedInputStream.newInstance(bytes, from, bytes.length - from),
                        new ValueBudget(),
                        1);
    }

    /** The indexes lead from the schema's top level to a nested message. An empty list stands for the first message. */
    private ProtoTypes.@Nullable Message indexed(CodedInputStream in) throws IOException {
        int indexes = in.readSInt32();
        ProtoTypes.Message message = indexes == 0 ? types.topLevel().get(0) : null;
        for (int i = 0; i < indexes; i++) {
            List<ProtoTypes.Message> choices = message == null ? types.topLevel() : message.nested();
            int index = in.readSInt32();
            if (index < 0 || index >= choices.size()) {
                return null;
            }
            message = choices.get(index);
        }
        return message;
    }

    private Map<String, Object> fields(ProtoTypes.Message message, CodedInputStream in, ValueBudget budget, int depth)
            throws IOException {
        Map<String, Object> fields = new LinkedHashMap<>();
        Map<String, List<Object>> lists = new LinkedHashMap<>();
        for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
            ProtoTypes.Member member = message.memberOfTag().get(WireFormat.getTagFieldNumber(tag));
            int wireType = WireFormat.getTagWireType(tag);
            if (member != null && wireType == wireType(member.type())) {
                Object value = value(member.type(), in, budget, depth);
                if (member.repeated()) {
                    lists.computeIfAbsent(member.name(), unused -> new ArrayList<>())
                            .add(value);
                } else {
                    fields.put(member.name(), value);
                }
            } else if (member != null && member.repeated() && wireType == WireFormat.WIRETYPE_LENGTH_DELIMITED) {
                int outerLimit = in.pushLimit(in.readRawVarint32());
                while (in.getBytesUntilLimit() > 0) {
                    lists.computeIfAbsent(member.name(), unused -> new ArrayList<>())
                            .add(value(member.type(), in, budget, depth));
                }
                in.popLimit(outerLimit);
            } else if (!in.skipField(tag)) {
                throw new IOException("a group ends that has not begun");
            }
        }
        lists.forEach((name, values) ->
                fields.put(name, values.get(0) instanceof Map.Entry<?, ?> ? asMap(values) : values));
        for (ProtoTypes.Member member : message.memberOfTag().values()) {
            if (member.hasDefault()
                    && !fields.containsKey(member.name())
                    && wireType(member.type()) != WireFormat.WIRETYPE_LENGTH_DELIMITED) {
                // Proto3 leaves a zero out of the bytes, and 0 is as good a name as any other number.
                fields.put(
                        member.name(),
                        value(member.type(), CodedInputStream.newInstance(new byte[Long.BYTES]), budget, depth));
            }
        }
        return fields;
    }

    private Object value(String type, CodedInputStream in, ValueBudget budget, int depth) throws IOException {
        budget.spend(depth);
        return switch (type) {
            case "string" -> in.readStringRequireUtf8();
            case "bytes" -> RecordTree.ofBytes(in.readByteArray(), false);
            case "int32" -> (long) in.readInt32();
            case "sint32" -> (long) in.readSInt32();
            case "sfixed32" -> (long) in.readSFixed32();
            case "uint32" -> Integer.toUnsignedLong(in.readUInt32());
            case "fixed32" -> Integer.toUnsignedLong(in.readFixed32());
            case "int64" -> in.readInt64();
            case "sint64" -> in.readSInt64();
            case "sfixed64" -> in.readSFixed64();
            case "uint64" -> new RecordTree.Literal(Long.toUnsignedString(in.readUInt64()), true);
            case "fixed64" -> new RecordTree.Literal(Long.toUnsignedString(in.readFixed64()), true);
            case "bool" -> new RecordTree.Literal("" + in.readBool(), false);
            case "float" -> new RecordTree.Literal("" + in.readFloat(), false);
            case "double" -> new RecordTree.Literal("" + in.readDouble(), false);
            default -> declared(type, in, budget, depth);
        };
    }

    private Object declared(String type, CodedInputStream in, ValueBudget budget, int depth) throws IOException {
        Map<Integer, String> constants = types.constants(type);
        if (constants != null) {
            int number = in.readEnum();
            return constants.getOrDefault(number, "" + number);
        }
        ProtoTypes.Message message = types.message(type);
        if (message == null) {
            in.skipRawBytes(in.readRawVarint32());
            return RecordTree.Literal.UNREAD;
        }
        int outerLimit = in.pushLimit(in.readRawVarint32());
        Map<String, Object> fields = fields(message, in, budget, depth + 1);
        in.popLimit(outerLimit);
        if (message.isMapEntry()) {
            return Map.entry(fields.getOrDefault("key", "").toString(), fields.getOrDefault("value", ""));
        }
        if (type.equals(WELL_KNOWN + "Timestamp")) {
            return Instant.ofEpochSecond(
                    (Long) fields.getOrDefault("seconds", 0L), (Long) fields.getOrDefault("nanos", 0L));
        }
        return type.startsWith(WELL_KNOWN) ? fields.getOrDefault("value", "") : fields;
    }

    private int wireType(String type) {
        return switch (type) {
            case "int32", "int64", "uint32", "uint64", "sint32", "sint64", "bool" -> WireFormat.WIRETYPE_VARINT;
            case "fixed32", "sfixed32", "float" -> WireFormat.WIRETYPE_FIXED32;
            case "fixed64", "sfixed64", "double" -> WireFormat.WIRETYPE_FIXED64;
            default ->
                types.constants(type) != null ? WireFormat.WIRETYPE_VARINT : WireFormat.WIRETYPE_LENGTH_DELIMITED;
        };
    }

    private static Map<Object, Object> asMap(List<Object> entries) {
        Map<Object, Object> map = new LinkedHashMap<>();
        entries.forEach(entry -> map.put(((Map.Entry<?, ?>) entry).getKey(), ((Map.Entry<?, ?>) entry).getValue()));
        return map;
    }
}
