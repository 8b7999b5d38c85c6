package org.dengraph.app.input.row;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.Excerpt;

/** Finds the fields among a table's headers or a JSON object's keys. */
public record Headers(String fileName, List<String> names, ReadOptions options) {
    private static final int MAX_LISTED = 12;

    /** The positions that may hold a field: the one that the user named, else those with a usual or a paired name. */
    public List<Integer> candidates(Field field) {
        String named = options.headerOfField().get(field);
        if (named == null
                && (field == Field.SOURCE || field == Field.TARGET)
                && !(hasUsual(Field.SOURCE) && hasUsual(Field.TARGET))) {
            List<Integer> paired = PairedNames.find(names, field).stream()
                    .filter(at -> isFree(names.get(at)))
                    .toList();
            if (!paired.isEmpty()) {
                return paired;
            }
        }
        List<Predicate<String>> tests = named != null
                ? List.of(named::equals, name -> name.strip().equalsIgnoreCase(named))
                : List.of(
                        name -> isFree(name) && field.isCalled(name),
                        name -> isFree(name) && field.isSuggestedBy(name));
        for (Predicate<String> test : tests) {
            List<Integer> found = IntStream.range(0, names.size())
                    .filter(at -> test.test(names.get(at)))
                    .boxed()
                    .toList();
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }

    private boolean hasUsual(Field field) {
        return options.headerOfField().containsKey(field) || names.stream().anyMatch(field::isCalled);
    }

    /** The position of the header that a flag names. */
    public int positionOf(String name, String flag) {
        int exact = names.indexOf(name);
        return exact >= 0
                ? exact
                : IntStream.range(0, names.size())
                        .filter(at -> names.get(at).strip().equalsIgnoreCase(name))
                        .findFirst()
                        .orElseThrow(() -> new UsageException(fileName + " has no column " + Excerpt.of(name) + " for "
                                + flag + (names.isEmpty() ? ", which needs a header" : " among " + list(names))));
    }

    private boolean isFree(String name) {
        return options.headerOfField().values().stream().noneMatch(name::equalsIgnoreCase);
    }

    public boolean hasActors() {
        return !candidates(Field.SOURCE).isEmpty() && !candidates(Field.TARGET).isEmpty();
    }

    /** The position of a field, or -1 if it has none and the user named none. */
    public int find(Field field) {
        return choose(field, candidates(field));
    }

    /** Among several candidates the field's own name wins, but {@code source} not beside {@code from} and {@code to}. */
    public int choose(Field field, List<Integer> candidates) {
        if (candidates.isEmpty() && options.headerOfField().containsKey(field)) {
            throw missing(field);
        }
        if (candidates.size() <= 1) {
            return candidates.isEmpty() ? -1 : candidates.get(0);
        }
        List<Integer> own = candidates.stream()
                .filter(at -> names.get(at).equalsIgnoreCase(field.toString()))
                .toList();
        boolean actor = field == Field.SOURCE || field == Field.TARGET;
        if (own.size() == 1 && (!actor || (has("source") && has("target")))) {
            return own.get(0);
        }
        throw new UsageException(fileName + " has several fields that could be the " + field + " ("
                + list(candidates.stream().map(names::get).toList()) + "); choose one with " + field.flag()
                + " or --columns");
    }

    private boolean has(String name) {
        return names.stream().anyMatch(name::equalsIgnoreCase);
    }

    public UsageException missing(Field field) {
        String named = options.headerOfField().get(field);
        return new UsageException(fileName + " has no "
                + (named == null ? field + " field" : "field " + Excerpt.of(named)) + " among " + list(names)
                + "; name the right one with " + field.flag());
    }

    public static String list(List<String> texts) {
        return texts.stream().limit(MAX_LISTED).map(Excerpt::of).collect(Collectors.joining(", "))
                + (texts.size() > MAX_LISTED ? ", ..." : "");
    }
}
