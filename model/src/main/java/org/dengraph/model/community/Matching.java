package org.dengraph.model.community;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import it.unimi.dsi.fastutil.objects.Object2LongLinkedOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2LongMap;
import it.unimi.dsi.fastutil.objects.Object2ObjectLinkedOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.dengraph.model.Names;

/**
 * Decides which new community continues which old one. Pairs of the two go by the cores that they share, most first;
 * ties go to the lower old id, then to the new community with the lower smallest core name.
 */
final class Matching {
    private record Overlap(long oldId, Component component, int cores) {}

    /** A community with an id of its own, and the old ones that it shares cores with. */
    record Fresh(long id, long[] sources) {}

    private static final Comparator<Component> BY_NAME = Comparator.comparing(Component::smallestCoreName, Names.ORDER);
    private static final Comparator<Overlap> ORDER = Comparator.<Overlap>comparingInt(overlap -> -overlap.cores())
            .thenComparingLong(Overlap::oldId)
            .thenComparing(Overlap::component, BY_NAME);

    /** The id of every touched component that has cores. */
    final Object2LongMap<Component> idOf = new Object2LongLinkedOpenHashMap<>(2);

    final List<Fresh> fresh = new ArrayList<>();
    /** The old communities that are not continued, each with the one it merges into, or 0 if it is removed. */
    final Long2LongOpenHashMap ended = new Long2LongOpenHashMap(2);

    private final Map<Component, Long2IntOpenHashMap> sharedCoresOf = new Object2ObjectLinkedOpenHashMap<>(2);

    Matching(Touched touched, long lastId) {
        List<Overlap> overlaps = overlaps(touched);
        LongSet continued = new LongOpenHashSet(2);
        for (Overlap overlap : overlaps) {
            if (!idOf.containsKey(overlap.component()) && continued.add(overlap.oldId())) {
                idOf.put(overlap.component(), overlap.oldId());
            }
        }
        for (Overlap overlap : overlaps) {
            if (!continued.contains(overlap.oldId())) {
                ended.putIfAbsent(overlap.oldId(), idOf.getLong(overlap.component()));
            }
        }
        List<Component> unmatched = new ArrayList<>();
        for (Component component : touched.components) {
            if (component.id() != 0 && !continued.contains(component.id())) {
                ended.putIfAbsent(component.id(), 0);
            }
            if (component.cores > 0 && !idOf.containsKey(component)) {
                unmatched.add(component);
            }
        }
        unmatched.sort(BY_NAME);
        for (Component component : unmatched) {
            long id = lastId + fresh.size() + 1;
            idOf.put(component, id);
            fresh.add(new Fresh(id, sharedCores(component).keySet().toLongArray()));
        }
    }

    /** An untouched core is still in the component that it was in, so those are counted without a visit. */
    private List<Overlap> overlaps(Touched touched) {
        for (Component component : touched.components) {
            if (component.id() != 0) {
                sharedCores(component).put(component.id(), component.cores);
            }
        }
        for (Actor actor : touched.actors) {
            if (actor.component != null) {
                if (actor.component.id() != 0) {
                    sharedCores(actor.component).addTo(actor.component.id(), -1);
                }
                if (actor.role == Role.CORE) {
                    sharedCores(actor.component).addTo(actor.communities[0], 1);
                }
            }
        }
        List<Overlap> overlaps = new ArrayList<>();
        sharedCoresOf.forEach((component, shared) -> {
            shared.values().rem(0);
            shared.long2IntEntrySet()
                    .fastForEach(
                            entry -> overlaps.add(new Overlap(entry.getLongKey(), component, entry.getIntValue())));
        });
        overlaps.sort(ORDER);
        return overlaps;
    }

    private Long2IntOpenHashMap sharedCores(Component component) {
        return sharedCoresOf.computeIfAbsent(component, unused -> new Long2IntOpenHashMap(2));
    }
}
