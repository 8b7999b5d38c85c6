package org.dengraph.app.schema;

import com.squareup.wire.Syntax;
import com.squareup.wire.schema.Location;
import com.squareup.wire.schema.internal.parser.EnumElement;
import com.squareup.wire.schema.internal.parser.FieldElement;
import com.squareup.wire.schema.internal.parser.MessageElement;
import com.squareup.wire.schema.internal.parser.ProtoFileElement;
import com.squareup.wire.schema.internal.parser.ProtoParser;
import com.squareup.wire.schema.internal.parser.TypeElement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The messages and enums that a Protobuf schema and its references declare, with the names of types resolved. */
final class ProtoTypes {
    /** Registries do not list Google's well-known types among a schema's references, so those that hold values are here. */
    private static final String WELL_KNOWN = """
            syntax = "proto3";
            package google.protobuf;
            message Timestamp { int64 seconds = 1; int32 nanos = 2; }
            message StringValue { string value = 1; }
            message BytesValue { bytes value = 1; }
            message BoolValue { bool value = 1; }
            message Int32Value { int32 value = 1; }
            message Int64Value { int64 value = 1; }
            message UInt32Value { uint32 value = 1; }
            message UInt64Value { uint64 value = 1; }
            message FloatValue { float value = 1; }
            message DoubleValue { double value = 1; }
            """;

    private static final Pattern MAP = Pattern.compile("map\\s*<\\s*(\\S+)\\s*,\\s*(\\S+)\\s*>");

    /**
     * @param type a scalar's keyword, or the full name of a message or an enum
     * @param hasDefault whether a field that is absent from the bytes holds its type's zero, as in proto3
     */
    record Member(String name, String type, boolean repeated, boolean hasDefault) {}

    record Message(String name, Map<Integer, Member> memberOfTag, List<Message> nested, boolean isMapEntry) {}

    private final Map<String, Message> messageOf = new HashMap<>();
    private final Map<String, Map<Integer, String>> constantsOf = new HashMap<>();
    private final List<Message> topLevel;

    /** The last text is the schema itself. */
    ProtoTypes(List<String> texts) {
        List<Message> declared = declare(WELL_KNOWN);
        for (String text : texts) {
            declared = declare(text);
        }
        topLevel = declared;
        messageOf
                .values()
                .forEach(message -> message.memberOfTag()
                        .replaceAll((tag, member) -> new Member(
                                member.name(),
                                resolve(message.name(), member.type()),
                                member.repeated(),
                                member.hasDefault())));
    }

    /** The messages of the schema itself, in the order that message indexes count them. */
    List<Message> topLevel() {
        return topLevel;
    }

    @Nullable
    Message message(String type) {
        return messageOf.get(type);
    }

    @Nullable
    Map<Integer, String> constants(String type) {
        return constantsOf.get(type);
    }

    private List<Message> declare(String text) {
        ProtoFileElement file = ProtoParser.Companion.parse(Location.get("schema"), text);
        return declare(
                file.getPackageName() == null ? "" : file.getPackageName() + ".",
                file.getTypes(),
                file.getSyntax() == Syntax.PROTO_3);
    }

    private List<Message> declare(String prefix, List<TypeElement> types, boolean isProto3) {
        List<Message> messages = new ArrayList<>();
        for (TypeElement type : types) {
            String name = prefix + type.getName();
            if (type instanceof EnumElement constants) {
                Map<Integer, String> nameOfNumber = new HashMap<>();
                constants
                        .getConstants()
                        .forEach(constant -> nameOfNumber.putIfAbsent(constant.getTag(), constant.getName()));
                constantsOf.put(name, nameOfNumber);
            } else if (type instanceof MessageElement element) {
                Map<Integer, Member> members = new LinkedHashMap<>();
                element.getFields().forEach(field -> members.put(field.getTag(), member(name, field, isProto3)));
                element.getOneOfs()
                        .forEach(oneOf -> oneOf.getFields()
                                .forEach(field -> members.put(field.getTag(), member(name, field, false))));
                Message message =
                        new Message(name, members, declare(name + ".", element.getNestedTypes(), isProto3), false);
                messageOf.put(name, message);
                messages.add(message);
            }
        }
        return messages;
    }

    private Member member(String owner, FieldElement field, boolean isProto3) {
        Matcher map = MAP.matcher(field.getType());
        if (map.matches()) {
            String entry = owner + "." + field.getName() + "#entry";
            Map<Integer, Member> members = new HashMap<>(Map.of(
                    1,
                    new Member("key", map.group(1), false, true),
                    2,
                    new Member("value", map.group(2), false, true)));
            messageOf.put(entry, new Message(entry, members, List.of(), true));
            return new Member(field.getName(), "." + entry, true, false);
        }
        return new Member(
                field.getName(),
                field.getType(),
                field.getLabel() == com.squareup.wire.schema.Field.Label.REPEATED,
                isProto3 && field.getLabel() == null);
    }

    /** Looks in the innermost scope first, as protoc does. */
    private String resolve(String scope, String type) {
        if (type.startsWith(".")) {
            return type.substring(1);
        }
        for (int end = scope.length(); end > 0; end = scope.lastIndexOf('.', end - 1)) {
            String candidate = scope.substring(0, end) + "." + type;
            if (messageOf.containsKey(candidate) || constantsOf.containsKey(candidate)) {
                return candidate;
            }
        }
        return type;
    }
}
