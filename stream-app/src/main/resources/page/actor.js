// The chosen actor: its role, its history, and why it is together with another.
import { actorButton, byId, chip, element, fill, listOf } from "page/dom.js";
import { formatTime } from "page/format.js";

/**
 * @param {string | null} name
 * @param {Actor | null} actor
 * @param {import("page/dom.js").Child[]} details
 */
export function showActor(name, actor, ...details) {
  const panel = byId("actor");
  panel.hidden = name === null;
  if (name === null) {
    return;
  }
  const close = element("button.close", "×");
  close.setAttribute("aria-label", "Close");
  close.dataset.dismiss = "";
  const title = element("h3", element("bdi", name));
  if (actor === null) {
    fill(panel, close, title, element("p", "Close to nobody in this window: noise, or never seen."), ...details);
    return;
  }
  const role = element("span.role", actor.role?.toLowerCase() ?? "member");
  title.append(role, ...actor.communities.flatMap((id) => [" ", chip(id)]));
  const others = listOf(actor.close, actorButton, 20, actor.closeCount);
  if (others.length > 0) {
    const why = element("button.why", "Why together with…");
    why.dataset.why = name;
    title.append(why);
  }
  fill(
    panel,
    close,
    title,
    element("p", actor.explanation, ...(others.length > 0 ? [" Close to ", ...others, "."] : [])),
    ...details,
  );
}

/**
 * @param {string} name
 * @param {Change[]} changes those in which the actor joined or left, oldest first
 * @param {number} stepMillis
 */
export function describeHistory(name, changes, stepMillis) {
  const entries = [...changes]
    .reverse()
    .map(({ time, community, joined }) =>
      element("li", `${formatTime(time, stepMillis)}: ${joined.includes(name) ? "joined" : "left"} `, chip(community)),
    );
  return entries.length === 0 ? [] : [element("ul.history", ...entries)];
}

/**
 * @param {string | null} from
 * @param {Path | null} path null while the second actor is yet to be chosen
 */
export function describePath(from, path) {
  if (from === null) {
    return [];
  }
  if (path === null) {
    return [element("p.path", "Choose or find another actor to see the chain from ", element("bdi", from), ".")];
  }
  const links = path.links.map((link) =>
    element("li", actorButton(link.from), " – ", actorButton(link.to), ": ", element("bdi", link.reason)),
  );
  return [element("div.path", element("p", path.explanation), element("ol", ...links))];
}
