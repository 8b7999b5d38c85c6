package org.dengraph.app.input;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import org.dengraph.app.input.sort.EventBlock;
import org.dengraph.app.input.sort.NumberedEvents;

/** Numbers the actors of events that come by name. It reuses the numbers of expired actors, so the window bounds it. */
final class Renumbering implements NumberedEvents {
    private final EventLog log;
    private final LongUnaryOperator expiryOfTime;
    private final List<String> nameOfGraph;
    private final Map<String, Integer> numberOfGraph = new HashMap<>();

    /** In the order of access, and so of expiry. */
    private final Map<String, Integer> numberOfActor = new LinkedHashMap<>(16, 0.75f, true);

    private final List<String> nameOfActor = new ArrayList<>();
    private final LongArrayList lastMillisOfActor = new LongArrayList();
    private final IntArrayList freeNumbers = new IntArrayList();
    private EventBlock block = new EventBlock();

    Renumbering(EventLog log, LongUnaryOperator expiryOfTime) {
        this.log = log;
        this.expiryOfTime = expiryOfTime;
        nameOfGraph = log.graphs();
        nameOfGraph.forEach(name -> numberOfGraph.put(name, numberOfGraph.size()));
    }

    @Override
    public void forEachBlock(Consumer<EventBlock> sink) {
        log.forEachQuietly((graph, source, target, timeMillis, count) -> {
            int number = numberOfGraph.getOrDefault(graph, 0);
            block.add(number, number(source, timeMillis), number(target, timeMillis), timeMillis, count);
            if (block.isFull()) {
                sink.accept(block);
                block = new EventBlock();
                freeThrough(timeMillis);
            }
        });
        if (block.size() > 0) {
            sink.accept(block);
        }
    }

    private int number(String name, long timeMillis) {
        Integer actor = numberOfActor.get(name);
        if (actor == null) {
            if (freeNumbers.isEmpty()) {
                freeNumbers.add(nameOfActor.size());
                nameOfActor.add(name);
                lastMillisOfActor.add(timeMillis);
            }
            actor = freeNumbers.popInt();
            nameOfActor.set(actor, name);
            numberOfActor.put(name, actor);
        }
        lastMillisOfActor.set(actor.intValue(), timeMillis);
        return actor;
    }

    private void freeThrough(long timeMillis) {
        for (Iterator<Integer> actors = numberOfActor.values().iterator(); actors.hasNext(); ) {
            int actor = actors.next();
            if (expiryOfTime.applyAsLong(lastMillisOfActor.getLong(actor)) > timeMillis) {
                return;
            }
            actors.remove();
            freeNumbers.add(actor);
        }
    }

    @Override
    public String graphName(int graph) {
        return nameOfGraph.get(graph);
    }

    @Override
    public String actorName(int actor) {
        return nameOfActor.get(actor);
    }
}
