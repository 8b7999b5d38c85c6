const LISTED_COMMUNITIES = 100;
const FEED_RECORDS = 60;
const PATIENCE_MILLIS = 15_000;

/** The service answered, but not with what was asked. */
export class Refusal extends Error {}

/**
 * The state of a running service, through its API.
 * @implements {Source}
 */
export class LiveSource {
  /** @returns {Promise<Status>} */
  status() {
    return get("status");
  }

  /** @returns {Promise<GraphSummary[]>} */
  async graphs() {
    return (await get("graphs")).graphs;
  }

  /**
   * @param {string} graph
   * @returns {Promise<GraphSummary | null>}
   */
  summary(graph) {
    return get(pathOf(graph));
  }

  /** @type {Source["timeline"]} */
  timeline(graph, from, to) {
    const iso = (/** @type {number | null} */ time) => (time === null ? null : new Date(time).toISOString());
    return get(pathOf(graph, "timeline"), { from: iso(from), to: iso(to) });
  }

  /** @type {Source["communities"]} */
  communities(graph) {
    return get(pathOf(graph, "communities"), { limit: LISTED_COMMUNITIES });
  }

  /** @type {Source["network"]} */
  network(graph, id, around) {
    return get(pathOf(graph, "communities", String(id), "network"), { around });
  }

  /** @type {Source["actor"]} */
  async actor(graph, name) {
    // A browser would resolve these two as steps in the path.
    return get(pathOf(graph, "actors", name === "." || name === ".." ? `${name} ` : name), { limit: 21 }).catch(
      (error) => {
        if (error instanceof Refusal && error.cause === 400) {
          return null;
        }
        throw error;
      },
    );
  }

  /** @type {Source["search"]} */
  search(graph, text) {
    return get(pathOf(graph, "actors"), { search: text, limit: 10 });
  }

  /** @type {Source["latestChanges"]} */
  async latestChanges(graph, seq) {
    return (await get(pathOf(graph, "changes"), { after: Math.max(0, seq - FEED_RECORDS), limit: FEED_RECORDS }))
      .changes;
  }

  /**
   * @param {string} graph
   * @returns {Promise<DenseSubgraph[]>}
   */
  async denseSubgraphs(graph) {
    return (await get(pathOf(graph, "dense-subgraphs"), { limit: 3 })).subgraphs;
  }
}

/** @param {string[]} segments */
function pathOf(...segments) {
  return `graphs/${segments.map(encodeURIComponent).join("/")}`;
}

/**
 * Null for what is not found.
 * @param {string} path
 * @param {Record<string, string | number | null>} parameters
 */
async function get(path, parameters = {}) {
  // Built without the user and password that the page's own address may hold, which fetch refuses.
  const url = new URL(`api/v1/${path}`, location.origin + location.pathname);
  for (const [name, value] of Object.entries(parameters)) {
    if (value !== null) {
      url.searchParams.set(name, String(value));
    }
  }
  const response = await fetch(url, { signal: AbortSignal.timeout(PATIENCE_MILLIS) });
  const body = await response.json();
  if (!response.ok && response.status !== 404) {
    throw new Refusal(body.error, { cause: response.status });
  }
  return response.ok ? body : null;
}
