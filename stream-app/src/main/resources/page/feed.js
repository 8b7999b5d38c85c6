import { actorButton, byId, chip, element, fill, listOf } from "page/dom.js";
import { count, formatTime } from "page/format.js";

const SIGNS = { CREATE: "●", REMOVE: "○", MERGE: "⇒", SPLIT: "⇉", MOVE: "→", ABSORB: "+", REDUCE: "−" };

/**
 * @param {Change[]} changes in the order of the log
 * @param {number} stepMillis
 */
export function showFeed(changes, stepMillis) {
  const lines = d3
    .groups(joinContinued(changes).reverse(), (change) => change.time)
    .flatMap(([time, step]) => [
      element("p.when", formatTime(time, stepMillis)),
      ...withoutRepeats(step).map((change) => {
        const sign = element("span.sign", SIGNS[change.type]);
        sign.setAttribute("aria-hidden", "true");
        return element(
          "div.change",
          sign,
          element("p", ...sentence(change), change.isCut ? " (in the latest records alone)." : "."),
        );
      }),
    ]);
  fill(byId("feed"), ...lines);
}

/**
 * A change with long lists comes as several records.
 * @param {Change[]} changes
 */
function joinContinued(changes) {
  const groups = d3.groups(changes, (change) => `${change.time} ${change.type} ${change.community}`);
  // The oldest may have begun before the records at hand.
  const isCut = changes.length > 0 && changes[0].seq > 1;
  return groups.slice(isCut && groups.length > 1 ? 1 : 0).map(([, parts]) => ({
    ...parts[0],
    isCut: isCut && groups.length === 1,
    from: parts.flatMap((part) => part.from),
    joined: parts.flatMap((part) => part.joined),
    left: parts.flatMap((part) => part.left),
  }));
}

/**
 * Those who moved or split off also left, which needs no second sentence.
 * @param {(Change & { isCut: boolean })[]} step
 */
function withoutRepeats(step) {
  return step.flatMap((change) => {
    if (change.type !== "REDUCE") {
      return [change];
    }
    const told = step.filter(({ type, from }) => type !== "MERGE" && from.includes(change.community));
    const gone = new Set(told.flatMap(({ joined }) => joined));
    const left = change.left.filter((actor) => !gone.has(actor));
    return left.length > 0 ? [{ ...change, left }] : [];
  });
}

/** @param {Change} change */
function sentence({ type, community, from, joined, left, size }) {
  const it = chip(community);
  const sources = listOf(from, chip, 3);
  const founders = listOf(joined, actorButton, 3, size);
  const gained = listOf(joined, actorButton, 3);
  const lost = listOf(left, actorButton, 3);
  switch (type) {
    case "CREATE":
      return [it, " formed with ", ...founders];
    case "SPLIT":
      return [it, " split from ", ...sources, " with ", ...founders];
    case "MERGE":
      return [...sources, " merged into ", it, `, which now has ${count(size, "member")}`];
    case "MOVE":
      return [...gained, " moved from ", ...sources, " to ", it];
    case "ABSORB":
      return [...gained, " joined ", it];
    case "REDUCE":
      return [...lost, " left ", it];
    case "REMOVE":
      return [it, " dissolved; it had ", ...lost];
  }
}
