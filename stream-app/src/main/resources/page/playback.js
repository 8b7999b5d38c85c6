/** Folds a log up to a time. Relations can be wound back; communities and hubs are folded again from the start. */
export class Playback {
  /** @type {Map<number, { members: Set<string>, lineage: Lineage }>} */
  communities = new Map();
  /** @type {Map<string, number>} */
  hubs = new Map();
  changesDone = 0;
  #hubsDone = 0;

  /** @param {Log} log */
  constructor(log) {
    this.log = log;
    this.close = new Pairs(log.steps, log.names, true);
    /** Each actor's contacts or targets. */
    this.links = new Pairs(log.links, log.names, false);
  }

  /** @param {string} actor */
  closeTo(actor) {
    return this.close.of(actor);
  }

  /**
   * The contacts, or the targets other than hubs, that two actors have in common.
   * @param {string} one
   * @param {string} other
   */
  shared(one, other) {
    return [...this.links.of(one)].filter((name) => this.links.of(other).has(name) && !this.hubs.get(name)).sort();
  }

  /** @param {number} time */
  seek(time) {
    const { names, hubs, changes } = this.log;
    this.close.seek(time);
    this.links.seek(time);
    if (this.#hubsDone > 0 && hubs[this.#hubsDone - 1][0] > time) {
      this.hubs.clear();
      this.#hubsDone = 0;
    }
    for (; this.#hubsDone < hubs.length && hubs[this.#hubsDone][0] <= time; this.#hubsDone++) {
      const step = hubs[this.#hubsDone];
      for (let i = 1; i < step.length; i += 2) {
        this.hubs.set(names[step[i]], step[i + 1]);
      }
    }
    if (this.changesDone > 0 && Date.parse(changes[this.changesDone - 1].time) > time) {
      this.communities.clear();
      this.changesDone = 0;
    }
    while (this.changesDone < changes.length && Date.parse(changes[this.changesDone].time) <= time) {
      this.#fold(changes[this.changesDone++]);
    }
  }

  /** @param {Change} change */
  #fold({ time, type, community: id, from, joined, left, size }) {
    const community = this.communities.get(id) ?? {
      members: new Set(),
      lineage: { began: time, splitFrom: from, ended: null, mergedInto: null, peakSize: 0 },
    };
    this.communities.set(id, community);
    community.lineage.peakSize = Math.max(community.lineage.peakSize, size);
    for (const actor of joined) {
      community.members.add(actor);
    }
    for (const actor of left) {
      community.members.delete(actor);
    }
    for (const endedId of type === "MERGE" ? from : type === "REMOVE" ? [id] : []) {
      const ended = this.communities.get(endedId);
      ended?.members.clear();
      Object.assign(ended?.lineage ?? {}, { ended: time, mergedInto: type === "MERGE" ? id : null });
    }
  }
}

/** Pairs of names that each step turns on or off, so that a step can be undone by doing it again. */
class Pairs {
  /** @type {Map<string, Set<string>>} */
  #partnersOf = new Map();
  #done = 0;

  /**
   * @param {number[][]} steps
   * @param {string[]} names
   * @param {boolean} isMutual
   */
  constructor(steps, names, isMutual) {
    this.steps = steps;
    this.names = names;
    this.isMutual = isMutual;
  }

  /**
   * @param {string} name
   * @returns {Set<string>}
   */
  of(name) {
    return this.#partnersOf.get(name) ?? new Set();
  }

  /** @param {number} time */
  seek(time) {
    while (this.#done > 0 && this.steps[this.#done - 1][0] > time) {
      this.#flip(this.steps[--this.#done]);
    }
    while (this.#done < this.steps.length && this.steps[this.#done][0] <= time) {
      this.#flip(this.steps[this.#done++]);
    }
  }

  /** @param {number[]} step its time, then the pairs that it turns over */
  #flip(step) {
    for (let i = 1; i < step.length; i += this.isMutual ? 1 : 2) {
      const name = this.names[step[i]];
      const other = this.names[step[i % 2 === 1 ? i + 1 : i - 1]];
      const partners = this.of(name);
      if (!partners.delete(other)) {
        this.#partnersOf.set(name, partners.add(other));
      }
    }
  }
}
