import { byId } from "page/dom.js";

/** @typedef {d3.SimulationNodeDatum & { name: string, isCore: boolean, isTarget: boolean, degree: number, left: number, top: number }} Member */
/** @typedef {{ source: Member, target: Member }} Relation */

const LINK_LENGTH = 50;
const LONGEST_LABEL = 26;
const CHARACTER_WIDTH = 6.8;

/**
 * A source and a target may have one name.
 * @param {Pick<Member, "name" | "isTarget">} member
 */
function keyOf({ name, isTarget }) {
  return `${isTarget ? "target" : "actor"}:${name}`;
}

/** @param {Member} member */
function kindOf({ isTarget, isCore }) {
  return isTarget ? "target" : isCore ? "core" : "border";
}

/** A community as a network. Its members keep their places while it changes. */
export class NetworkChart {
  #svg = d3.select(byId("network"));
  #lines = this.#svg.append("g");
  #nodes = this.#svg.append("g");
  /** @type {Member[]} */
  #members = [];
  /** @type {Relation[]} */
  #relations = [];
  #arranged = "";

  /**
   * @param {Network | null} network
   * @param {string | null} chosen
   * @param {string[]} path the chain to highlight
   */
  show(network, chosen, path) {
    byId("target-key").hidden = !network?.targets?.length;
    const wanted = JSON.stringify(
      [
        network?.members,
        network?.cores,
        network?.targets?.map(({ name, users }) => [name, ...d3.sort(users)].join()),
        network?.relations.map((pair) => d3.sort(pair).join()),
      ].map((list) => d3.sort(list ?? [])),
    );
    if (wanted !== this.#arranged) {
      this.#arranged = wanted;
      this.#arrange(network ?? { members: [], cores: [], relations: [] });
    }
    const { width, height } = byId("network").getBoundingClientRect();
    this.#fit(width, height);
    this.#draw(chosen, width);
    this.#highlight(path);
  }

  /**
   * Under shared targets a link of the chain runs through each target that both of its actors use.
   * @param {string[]} path
   */
  #highlight(path) {
    /** @param {Member} member */
    const placeOf = (member) => (member.isTarget ? -1 : path.indexOf(member.name));
    const placesAt = d3.rollup(
      this.#relations,
      (all) => all.map(({ source }) => placeOf(source)),
      ({ target }) => target,
    );
    /** @param {Relation} relation */
    const isOnPath = ({ source, target }) =>
      placeOf(source) >= 0 &&
      (target.isTarget ? (placesAt.get(target) ?? []) : [placeOf(target)]).some(
        (place) => place >= 0 && Math.abs(place - placeOf(source)) === 1,
      );
    this.#lines.selectAll("line").classed("on-path", (relation) => isOnPath(/** @type {Relation} */ (relation)));
    this.#nodes.selectAll("g").classed("on-path", (member) => placeOf(/** @type {Member} */ (member)) >= 0);
  }

  /** @param {Pick<Network, "members" | "cores" | "relations" | "targets">} network */
  #arrange(network) {
    const before = new Map(this.#members.map((member) => [keyOf(member), member]));
    const cores = new Set(network.cores);
    /** @type {(name: string, isTarget: boolean) => Member} */
    const place = (name, isTarget) => {
      const { x, y } = before.get(keyOf({ name, isTarget })) ?? {};
      // Without any core the roles are unknown, and all are drawn alike.
      return { name, isTarget, isCore: cores.has(name) || cores.size === 0, degree: 0, left: 0, top: 0, x, y };
    };
    const memberOf = new Map(network.members.map((name) => [name, place(name, false)]));
    /** @type {(name: string, target: Member | undefined) => Relation[]} */
    const relate = (name, target) => {
      const source = memberOf.get(name);
      return source && target ? [{ source, target }] : [];
    };
    const targets = (network.targets ?? []).map(({ name, users }) => ({ node: place(name, true), users }));
    this.#members = [...memberOf.values(), ...targets.map(({ node }) => node)];
    this.#relations =
      targets.length > 0
        ? targets.flatMap(({ node, users }) => users.flatMap((user) => relate(user, node)))
        : network.relations.flatMap(([one, other]) => relate(one, memberOf.get(other)));
    for (const { source, target } of this.#relations) {
      source.degree++;
      target.degree++;
    }
    const kept = this.#members.filter((member) => before.has(keyOf(member))).length;
    const isFamiliar = kept > 0.7 * this.#members.length;
    this.#seed(isFamiliar);
    d3.forceSimulation(this.#members)
      .alpha(isFamiliar ? 0.3 : 0.6)
      .force("links", d3.forceLink(this.#relations).distance(LINK_LENGTH))
      .force("repulsion", d3.forceManyBody().strength(-260))
      .force("x", d3.forceX().strength(0.03))
      .force("y", d3.forceY().strength(0.11))
      .stop()
      .tick(isFamiliar ? 100 : 220);
  }

  /**
   * Starts members on a radial tree, from which few relations end up crossed, or newcomers beside those they joined.
   * @param {boolean} keepsPlaces
   */
  #seed(keepsPlaces) {
    const root = d3.greatest(this.#members, (member) => member.degree);
    if (!root) {
      return;
    }
    const ends = this.#relations.flatMap(({ source, target }) => [
      [source, target],
      [target, source],
    ]);
    const closeTo = d3.group(ends, ([member]) => member);
    /** @type {Map<Member, Member[]>} */
    const childrenOf = new Map([[root, []]]);
    for (const [member, children] of childrenOf) {
      for (const [, other] of closeTo.get(member) ?? []) {
        if (!childrenOf.has(other)) {
          childrenOf.set(other, []);
          children.push(other);
        }
      }
    }
    /** @type {d3.ClusterLayout<Member>} */
    const tree = d3.cluster();
    tree
      .size([2 * Math.PI, 1])(d3.hierarchy(root, (member) => childrenOf.get(member)))
      .each(({ data, parent, x: angle }) => {
        if (!keepsPlaces || data.x === undefined) {
          data.x = (parent?.data.x ?? 0) + LINK_LENGTH * Math.cos(angle);
          data.y = (parent?.data.y ?? 0) + LINK_LENGTH * Math.sin(angle);
        }
      });
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  #fit(width, height) {
    const [left = 0, right = 0] = d3.extent(this.#members, (member) => member.x);
    const [top = 0, bottom = 0] = d3.extent(this.#members, (member) => member.y);
    const down = Math.min(1.8, Math.max(20, height - 64) / (bottom - top));
    const across = Math.min(1.8, 1.7 * down, Math.max(20, Math.max(width - 170, 0.75 * width)) / (right - left));
    for (const member of this.#members) {
      member.left = width / 2 + ((member.x ?? 0) - (left + right) / 2) * across;
      member.top = height / 2 - 8 + ((member.y ?? 0) - (top + bottom) / 2) * Math.min(down, 1.7 * across);
    }
  }

  /**
   * @param {string | null} chosen
   * @param {number} width
   */
  #draw(chosen, width) {
    const base = this.#members.length > 60 ? 3 : 5;
    /** @param {Member} member */
    const radiusOf = (member) => base + (member.isCore ? Math.min(6, Math.sqrt(member.degree)) : 0);
    const labelOf = this.#placeLabels(chosen, width, radiusOf);
    this.#lines
      .selectAll("line")
      .data(this.#relations)
      .join("line")
      .classed("border", ({ source, target }) => kindOf(source) === "border" || kindOf(target) === "border")
      .classed("near", ({ source, target }) => source.name === chosen || target.name === chosen)
      .attr("x1", ({ source }) => source.left)
      .attr("y1", ({ source }) => source.top)
      .attr("x2", ({ target }) => target.left)
      .attr("y2", ({ target }) => target.top);
    const nodes = this.#nodes
      .selectAll("g")
      .data(this.#members, (member) => keyOf(/** @type {Member} */ (member)))
      .join((enter) => {
        const node = enter.append("g").attr("role", "button").attr("tabindex", 0);
        node.filter((member) => !member.isTarget).append("circle");
        node
          .filter((member) => member.isTarget)
          .attr("role", null)
          .attr("tabindex", null)
          .append("path")
          .attr("d", "M0-8 8 0 0 8-8 0Z");
        node.append("text");
        node.append("title");
        return node;
      })
      .attr("class", (member) => `node ${kindOf(member)}`)
      .classed("chosen", (member) => member.name === chosen && !member.isTarget)
      .attr("data-actor", (member) => (member.isTarget ? null : member.name))
      .attr("transform", (member) => `translate(${member.left},${member.top})`);
    nodes.select("circle").attr("r", radiusOf);
    nodes.select("title").text((member) => `${member.name} (${kindOf(member)})`);
    nodes
      .select("text")
      .attr("x", (member) => (labelOf.get(member)?.side ?? 1) * (radiusOf(member) + 4))
      .attr("y", (member) => labelOf.get(member)?.drop ?? 0)
      .attr("text-anchor", (member) => (labelOf.get(member)?.side === -1 ? "end" : "start"))
      .text((member) => labelOf.get(member)?.text ?? "");
  }

  /**
   * Labels the best-connected members first, each on a side where it hides nothing.
   * @param {string | null} chosen
   * @param {number} width
   * @param {(member: Member) => number} radiusOf
   */
  #placeLabels(chosen, width, radiusOf) {
    /** @type {Map<Member, { text: string, side: number, drop: number }>} */
    const labelOf = new Map();
    const taken = this.#members.map((member) => ({
      from: member.left - radiusOf(member),
      to: member.left + radiusOf(member),
      top: member.top,
    }));
    const inOrder = d3.sort(this.#members, (member) => (member.name === chosen ? -Infinity : -member.degree));
    for (const member of inOrder.slice(0, this.#members.length > 80 ? 25 : undefined)) {
      const letters = [...member.name];
      const text = letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : member.name;
      const outward = member.left < width / 2 ? -1 : 1;
      for (const [drop, side] of d3.cross(this.#members.length > 40 ? [0] : [0, -13, 13], [outward, -outward])) {
        const near = member.left + side * (radiusOf(member) + 4);
        const far = near + side * text.length * CHARACTER_WIDTH;
        const box = { from: Math.min(near, far), to: Math.max(near, far), top: member.top + drop };
        const isFree = taken.every(
          (other) => other.to < box.from || other.from > box.to || Math.abs(other.top - box.top) > 12,
        );
        if (box.from > 0 && box.to < width && (isFree || member.name === chosen)) {
          taken.push(box);
          labelOf.set(member, { text, side, drop });
          break;
        }
      }
    }
    return labelOf;
  }
}
