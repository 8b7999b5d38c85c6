package org.dengraph.app.replay;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import org.dengraph.app.input.EventLog;

/**
 * How mutual a log's pairs are over its whole length. A large log is judged by a sample of its pairs, which are known
 * by 64-bit hashes.
 *
 * @param pairs those that interacted at all
 * @param answered those that did so in both directions
 * @param mostEachWay the most interactions that any pair has in its weaker direction
 * @param hasTwoKinds whether hardly any name is both a source and a target, and targets have several sources
 * @param hasHubs whether some name has ten times the pairs of the average one
 */
public record PairCensus(
        long pairs, long answered, long mostEachWay, boolean sampled, boolean hasTwoKinds, boolean hasHubs) {
    private static final int LEAST_HUB = 50;
    private static final long MAX_EVENTS = 1_000_000;

    public static PairCensus of(EventLog log, boolean undirected) {
        long oneIn = log.size() / MAX_EVENTS + 1;
        // A pair's two directions have keys that differ in the lowest bit.
        Long2LongOpenHashMap countOfDirection = new Long2LongOpenHashMap();
        Long2IntOpenHashMap pairsAsSource = new Long2IntOpenHashMap();
        Long2IntOpenHashMap pairsAsTarget = new Long2IntOpenHashMap();
        log.forEach((graph, source, target, timeMillis, count) -> {
            long pair = hash(graph, source) + hash(graph, target);
            if (!source.equals(target) && (pair >>> 1) % oneIn == 0) {
                long direction = pair << 1 | (source.compareTo(target) < 0 ? 0 : 1);
                if (countOfDirection.addTo(direction, count) == 0) {
                    pairsAsSource.addTo(hash(graph, source), 1);
                    pairsAsTarget.addTo(hash(graph, target), 1);
                }
                if (undirected) {
                    countOfDirection.addTo(direction ^ 1, count);
                }
            }
        });
        long answeredDirections = 0;
        long mostEachWay = 0;
        for (Long2LongMap.Entry direction : countOfDirection.long2LongEntrySet()) {
            long eachWay = Math.min(direction.getLongValue(), countOfDirection.get(direction.getLongKey() ^ 1));
            answeredDirections += eachWay > 0 ? 1 : 0;
            mostEachWay = Math.max(mostEachWay, eachWay);
        }
        long answered = answeredDirections / 2;
        long pairs = countOfDirection.size() - answered;
        long inBoth = pairsAsSource
                .keySet()
                .longStream()
                .filter(pairsAsTarget::containsKey)
                .count();
        long mostSources = pairsAsTarget.values().intStream().max().orElse(0);
        long mostPairs =
                Math.max(mostSources, pairsAsSource.values().intStream().max().orElse(0));
        long names = pairsAsSource.size() + pairsAsTarget.size() - inBoth;
        return new PairCensus(
                pairs,
                answered,
                mostEachWay,
                oneIn > 1,
                mostSources > 1 && 20 * inBoth <= Math.min(pairsAsSource.size(), pairsAsTarget.size()),
                mostPairs * oneIn >= LEAST_HUB && mostPairs * names >= 20 * pairs);
    }

    private static long hash(String graph, String actor) {
        long hash = graph.hashCode();
        for (int i = 0; i < actor.length(); i++) {
            hash = (hash + actor.charAt(i)) * 0x9e3779b97f4a7c15L;
        }
        return HashCommon.murmurHash3(hash);
    }
}
