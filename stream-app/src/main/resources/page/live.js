const LISTED_COMMUNITIES = 100;
const FEED_RECORDS = 60;
const PATIENCE_MILLIS = 15_000;

/** The service answered, but not with what was asked. Its cause is the status. */
export class Refusal extends Error {}

/**
 * The state of a running service, through its API.
 * @implements {Source}
 */
export class LiveSource {
  /** The time that is shown; Infinity follows the present. */
  time = Infinity;
  /**
   * Every request names it, so that ids from before a reset are never taken for those after it.
   * @type {string | null}
   */
  generation = null;

  /** @returns {Promise<Status>} */
  async status() {
    const status = await this.#get("status");
    this.generation = status.generation;
    return status;
  }

  /** @returns {Promise<GraphSummary[]>} */
  async graphs() {
    return (await this.#get("graphs")).graphs;
  }

  /**
   * @param {string} graph
   * @returns {Promise<GraphSummary | null>}
   */
  summary(graph) {
    return this.#get(pathOf(graph));
  }

  /** @type {Source["timeline"]} */
  timeline(graph, from, to) {
    return this.#get(pathOf(graph, "timeline"), { from: iso(from), to: iso(to) });
  }

  /** @type {Source["communities"]} */
  communities(graph) {
    return this.#get(pathOf(graph, "communities"), { limit: LISTED_COMMUNITIES, at: iso(this.time) });
  }

  /** @type {Source["network"]} */
  network(graph, id, around) {
    return this.#get(pathOf(graph, "communities", String(id), "network"), { around, at: iso(this.time) });
  }

  /** @type {Source["actor"]} */
  actor(graph, name) {
    return this.#get(pathOf(graph, "actor"), { name, limit: 21, at: iso(this.time) }).catch(nullIfBadName);
  }

  /** @type {Source["path"]} */
  async path(graph, from, to) {
    const path =
      this.time === Infinity ? await this.#get(pathOf(graph, "path"), { from, to }).catch(nullIfBadName) : null;
    return (
      path ?? {
        path: [],
        links: [],
        explanation: "A chain is known only between actors that are close to someone now.",
      }
    );
  }

  /** @type {Source["history"]} */
  async history(graph, actor, limit) {
    const parameters = { actor, limit, until: iso(this.time) ?? "now" };
    return (await this.#get(pathOf(graph, "changes"), parameters).catch(nullIfBadName))?.changes ?? [];
  }

  /** @type {Source["search"]} */
  search(graph, text) {
    return this.#get(pathOf(graph, "actors"), { search: text, limit: 10 });
  }

  /** @type {Source["latestChanges"]} */
  async latestChanges(graph) {
    return (await this.#get(pathOf(graph, "changes"), { until: iso(this.time) ?? "now", limit: FEED_RECORDS })).changes;
  }

  /**
   * @param {string} graph
   * @returns {Promise<DenseSubgraph[]>}
   */
  async denseSubgraphs(graph) {
    return (await this.#get(pathOf(graph, "dense-subgraphs"), { limit: 3 })).subgraphs;
  }

  /** @param {string} graph */
  membersAddress(graph) {
    return `api/v1/${pathOf(graph, "members.csv")}`;
  }

  /**
   * Null for what is not found.
   * @param {string} path
   * @param {Record<string, string | number | null>} parameters
   */
  async #get(path, parameters = {}) {
    // Built without the user and password that the page's own address may hold, which fetch refuses.
    const url = new URL(`api/v1/${path}`, location.origin + location.pathname);
    for (const [name, value] of Object.entries({ ...parameters, generation: this.generation })) {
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
}

/** @param {string[]} segments */
function pathOf(...segments) {
  return `graphs/${segments.map(encodeURIComponent).join("/")}`;
}

/** @param {number | null} time */
function iso(time) {
  return time === null || time === Infinity ? null : new Date(time).toISOString();
}

/** @param {unknown} error */
function nullIfBadName(error) {
  if (error instanceof Refusal && error.cause === 400) {
    return null;
  }
  throw error;
}
