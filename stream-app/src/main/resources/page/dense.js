import { actorButton, byId, element, fill, listOf } from "page/dom.js";
import { count, formatTime } from "page/format.js";

/**
 * @param {DenseSubgraph[] | null} subgraphs null where there can be none
 * @param {number} stepMillis
 */
export function showDense(subgraphs, stepMillis) {
  byId("dense-card").hidden = subgraphs === null;
  const jobs = d3
    .groups(subgraphs ?? [], (subgraph) => subgraph.job)
    .map(([job, found]) =>
      element(
        "div",
        element("h3", job),
        element("p.note", `Snapshot of ${formatTime(found[0].time, stepMillis)}`),
        ...found.map(describe),
      ),
    );
  const hint = element(
    "p.note",
    "None yet. They come with the first snapshot; ",
    element("code", "--snapshot-every"),
    " says how often.",
  );
  fill(byId("dense"), ...(jobs.length > 0 ? jobs : [hint]));
}

/** @param {DenseSubgraph} subgraph */
function describe({ members, size = 0, edges = 0, density = 0, status, reason }) {
  if (!members) {
    return element("p.subgraph", `${status}: ${reason}`);
  }
  const figures = `${count(size, "member")} · ${count(edges, "edge")} · density ${density.toFixed(2)}`;
  return element("div.subgraph", element("p.note", figures), element("p", ...listOf(members, actorButton, 10, size)));
}
