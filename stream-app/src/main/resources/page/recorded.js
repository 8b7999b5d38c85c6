import { count } from "page/format.js";
import { Playback } from "page/playback.js";
import { hubReason, linkReason } from "page/reasons.js";

const LISTED_COMMUNITIES = 100;
const DRAWN_MEMBERS = 150;
const DRAWN_RELATIONS = 15 * DRAWN_MEMBERS;
const FEED_RECORDS = 60;
const MATCHES = 10;

/**
 * The state at any time of a replay, from the log inside a report. It answers as the API does.
 * @implements {Source}
 */
export class RecordedSource {
  #recording;
  /** @type {Map<string, Playback>} */
  #playbackOf = new Map();
  time = Infinity;

  /** @param {Recording} recording */
  constructor(recording) {
    this.#recording = recording;
  }

  /** @param {string} graph */
  recordOf(graph) {
    return this.#recording.graphs.find((recorded) => recorded.graph === graph) ?? this.#recording.graphs[0];
  }

  /** @type {Source["timeline"]} */
  async timeline(graph, from, to) {
    const whole = this.recordOf(graph).timeline;
    const start = Date.parse(whole.start ?? "");
    /** @param {number} time */
    const columnOf = (time) =>
      Math.max(0, Math.min(whole.members.length - 1, Math.round((time - start) / whole.intervalMillis)));
    const first = columnOf(from ?? -Infinity);
    const end = columnOf(to ?? Infinity) + 1;
    const bands = whole.bands.map(({ id, column, sizes }) => ({
      id,
      column: Math.max(0, column - first),
      sizes: sizes.slice(Math.max(0, first - column), Math.max(0, end - column)),
    }));
    return {
      ...whole,
      start: new Date(start + first * whole.intervalMillis).toISOString(),
      members: whole.members.slice(first, end),
      bands: bands.filter((band) => band.sizes.length > 0),
      flows: whole.flows
        .filter(({ column }) => column > first && column < end)
        .map((flow) => ({ ...flow, column: flow.column - first })),
    };
  }

  /** @type {Source["communities"]} */
  async communities(graph) {
    const { timeline, log } = this.recordOf(graph);
    const column = Math.round((this.time - Date.parse(timeline.start ?? "")) / timeline.intervalMillis);
    const all = log
      ? [...this.#at(graph).communities].map(([id, { members }]) => ({ id, size: members.size }))
      : timeline.bands.map((band) => ({ id: band.id, size: band.sizes[column - band.column] ?? 0 }));
    const living = all.filter(({ size }) => size > 0).sort((a, b) => b.size - a.size || a.id - b.id);
    return { total: living.length, communities: living.slice(0, LISTED_COMMUNITIES) };
  }

  /** @type {Source["network"]} */
  async network(graph, id, around) {
    const playback = this.#at(graph);
    const community = playback.communities.get(id);
    if (!community) {
      return null;
    }
    const [first] = community.members;
    const drawn = new Set(
      around !== null && community.members.has(around) ? [around] : first === undefined ? [] : [first],
    );
    /** @type {Map<string, [string, string]>} */
    const relations = new Map();
    /** @type {(one: string, other: string) => void} */
    const relate = (one, other) => void relations.set(JSON.stringify([one, other].sort()), [one, other]);
    // A set's iterator goes on to what is added, which makes this a breadth-first search.
    for (const member of drawn) {
      for (const other of playback.closeTo(member)) {
        if (drawn.size < DRAWN_MEMBERS && !drawn.has(other) && community.members.has(other)) {
          drawn.add(other);
          relate(member, other);
        }
      }
    }
    const members = [...drawn];
    for (const [one, other] of d3.cross(members, members)) {
      if (relations.size < DRAWN_RELATIONS && playback.closeTo(one).has(other)) {
        relate(one, other);
      }
    }
    const uses = this.#usesTargets
      ? members.flatMap((user) => [...playback.links.of(user)].map((name) => ({ user, name })))
      : [];
    const targets = d3
      .groups(uses, ({ name }) => name)
      .map(([name, all]) => ({ name, users: all.map(({ user }) => user) }))
      .filter(({ name, users }) => users.length > 1 && !playback.hubs.get(name));
    return {
      targets: d3.sort(targets, ({ users }) => -users.length).slice(0, DRAWN_MEMBERS),
      size: community.members.size,
      members,
      cores: members.filter((member) => playback.closeTo(member).size >= this.#recording.settings.eta - 1),
      relations: [...relations.values()],
      complete: members.length === community.members.size && relations.size < DRAWN_RELATIONS,
      lineage: community.lineage,
    };
  }

  /** @type {Source["actor"]} */
  async actor(graph, name) {
    const playback = this.#at(graph);
    const close = [...playback.closeTo(name)].sort();
    const hubs = (this.#usesTargets ? [...playback.links.of(name)].sort() : [name]).filter((hub) =>
      playback.hubs.get(hub),
    );
    const leftOut = hubs
      .slice(0, 3)
      .map(
        (hub) =>
          ` It ${this.#usesTargets ? `also used ${hub},` : "is"} ${hubReason(this.#recording.settings, playback.hubs.get(hub) ?? 0)}.`,
      );
    if (close.length === 0 && hubs.length === 0) {
      return null;
    }
    const needed = this.#recording.settings.eta - 1;
    const communities = [...playback.communities].filter(([, { members }]) => members.has(name)).map(([id]) => id);
    const role = close.length >= needed ? "CORE" : communities.length > 0 ? "BORDER" : "NOISE";
    const has = `${count(close.length, "close actor")}, needs ${needed}.`;
    const cores = communities.length === 1 ? "a core of community" : "cores of communities";
    const explanation = {
      CORE: `A core: ${has}`,
      BORDER: `Not a core: ${has} A border, because it is close to ${cores} ${communities.join(", ")}.`,
      NOISE: `Not a core: ${has} Noise, because it is close to no core.`,
    }[role];
    return { role, communities, explanation: explanation + leftOut.join(""), close, closeCount: close.length };
  }

  get #usesTargets() {
    return this.#recording.settings.closeness === "shared-targets";
  }

  /** @type {Source["path"]} */
  async path(graph, from, to) {
    const playback = this.#at(graph);
    const { settings } = this.#recording;
    const parentOf = new Map([[from, from]]);
    for (const [actor] of parentOf) {
      const close = playback.closeTo(actor);
      for (const other of actor === from || close.size >= settings.eta - 1 ? close : []) {
        parentOf.set(other, parentOf.get(other) ?? actor);
      }
    }
    const path = parentOf.has(to) ? [to] : [];
    while (path.length > 0 && path[0] !== from) {
      path.unshift(parentOf.get(path[0]) ?? from);
    }
    const links = d3
      .pairs(path)
      .map(([one, other]) => ({ from: one, to: other, reason: linkReason(settings, playback.shared(one, other)) }));
    const explanation =
      path.length === 0
        ? "They share no community, so no chain of cores links them."
        : `A shortest chain has ${count(links.length, "link")}.`;
    return { path, links, explanation };
  }

  /** @type {Source["history"]} */
  async history(graph, name, limit) {
    const { log, changesDone } = this.#at(graph);
    return log.changes
      .slice(0, changesDone)
      .filter(({ joined, left }) => joined.includes(name) || left.includes(name))
      .slice(-limit);
  }

  /** @type {Source["search"]} */
  async search(graph, text) {
    const names = this.recordOf(graph).log?.names ?? [];
    const lowered = text.normalize().toLowerCase();
    const found = d3.sort(
      names.filter((name) => name.toLowerCase().includes(lowered)),
      (name) => name !== text,
      (name) => name,
    );
    return { actors: found.slice(0, MATCHES), complete: found.length <= MATCHES };
  }

  /** @type {Source["latestChanges"]} */
  async latestChanges(graph) {
    const { log, changesDone } = this.#at(graph);
    return log.changes.slice(Math.max(0, changesDone - FEED_RECORDS), changesDone);
  }

  /** @param {string} graph */
  #at(graph) {
    const playback =
      this.#playbackOf.get(graph) ??
      new Playback(this.recordOf(graph).log ?? { names: [], steps: [], links: [], hubs: [], changes: [] });
    this.#playbackOf.set(graph, playback);
    playback.seek(this.time);
    return playback;
  }
}
