// Names reach the document only as text nodes: no module of the page parses HTML.

import { colorOf, count } from "page/format.js";

/** @typedef {Node | string} Child */

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} tagAndClasses such as "p.note"
 * @param {Child[]} children
 */
export function element(tagAndClasses, ...children) {
  const [tag, ...classes] = tagAndClasses.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes);
  node.append(...children);
  return node;
}

/**
 * Replaces children only if they differ, so that an update takes away no focus, selection or click.
 * @param {HTMLElement} parent
 * @param {Child[]} children
 */
export function fill(parent, ...children) {
  const wanted = element("div", ...children);
  const old = parent.childNodes;
  if (old.length !== wanted.childNodes.length || [...wanted.childNodes].some((node, i) => !node.isEqualNode(old[i]))) {
    parent.replaceChildren(...wanted.childNodes);
  }
}

/**
 * A button that chooses a community.
 * @param {number} id
 */
export function chip(id) {
  const button = element("button.chip", `#${id}`);
  button.dataset.community = String(id);
  button.style.setProperty("--hue", colorOf(id));
  return button;
}

/**
 * A button that chooses an actor.
 * @param {string} name
 */
export function actorButton(name) {
  const button = element("button.name", element("bdi", name));
  button.dataset.actor = name;
  return button;
}

/**
 * "a, b, c and 4 others".
 * @template T
 * @param {T[]} items
 * @param {(item: T) => Child} show
 * @param {number} most
 * @param {number} total
 * @returns {Child[]}
 */
export function listOf(items, show, most, total = items.length) {
  const parts = items.slice(0, total === most + 1 ? total : most).map(show);
  if (total > parts.length) {
    parts.push(count(total - parts.length, "other"));
  }
  return parts.flatMap((part, i) => (i === 0 ? [part] : [i === parts.length - 1 ? " and " : ", ", part]));
}

/**
 * @param {MouseEvent} event
 * @param {Child[]} children none hides it
 */
export function tooltip(event, ...children) {
  const tip = byId("tooltip");
  tip.hidden = children.length === 0;
  tip.replaceChildren(...children);
  tip.style.left = `${Math.min(event.clientX + 14, window.innerWidth - tip.offsetWidth - 20)}px`;
  tip.style.top = `${event.clientY + 18}px`;
}
