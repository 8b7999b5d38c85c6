package org.dengraph.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A program that was compiled against a released library must link against this one. */
class ReleasedApiTest {
    @Test
    void everyPublicMemberOfTheFirstReleaseIsStillThere() throws IOException, ClassNotFoundException {
        List<String> released;
        try (InputStream in = getClass().getResourceAsStream("/api-0.1.0.txt")) {
            released = new String(in.readAllBytes(), UTF_8).lines().toList();
        }
        Set<String> today = new TreeSet<>();
        for (String type :
                released.stream().map(line -> line.split(" ")[0]).distinct().toList()) {
            today.addAll(describe(Class.forName(type)));
        }

        assertThat(released).isNotEmpty();
        assertThat(released).filteredOn(line -> !today.contains(line)).isEmpty();
    }

    /** One line for each thing that a program can rely on. A new abstract method would break its implementations. */
    static Set<String> describe(Class<?> type) {
        Set<String> facts = new TreeSet<>();
        if (Modifier.isPublic(type.getModifiers())) {
            facts.add(type.isInterface() ? "is an interface" : "is a class");
        }
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .forEach(parent -> facts.add("extends " + parent.getTypeName()));
        for (Constructor<?> constructor : type.getConstructors()) {
            facts.add("new" + list(constructor.getGenericParameterTypes()));
        }
        for (Field field : type.getFields()) {
            facts.add(Modifier.toString(field.getModifiers()) + " "
                    + field.getGenericType().getTypeName() + " " + field.getName());
        }
        Set<String> toImplement = new TreeSet<>();
        for (Method method : type.getMethods()) {
            if (method.getDeclaringClass().getName().startsWith("org.dengraph")) {
                facts.add((Modifier.isStatic(method.getModifiers()) ? "static " : "")
                        + method.getGenericReturnType().getTypeName() + " " + method.getName()
                        + list(method.getGenericParameterTypes()));
            }
            if (Modifier.isAbstract(method.getModifiers())) {
                toImplement.add(method.getName());
            }
        }
        if (type.isInterface()) {
            facts.add("asks for " + toImplement);
        }
        return new TreeSet<>(
                facts.stream().map(fact -> type.getName() + " " + fact).toList());
    }

    private static String list(Type[] types) {
        return Arrays.stream(types).map(Type::getTypeName).collect(joining(", ", "(", ")"));
    }
}
