// The list of communities, the chosen one's heading, and the chosen actor.

import { byId, chip, element, fill, listOf } from "page/dom.js";
import { colorOf, count, formatTime, number } from "page/format.js";

/**
 * @param {CommunityList} list
 * @param {number | null} chosen
 */
export function showList(list, chosen) {
  const rows = list.communities.map(({ id, size }) => {
    const bar = element("span.bar");
    bar.style.width = `${(100 * size) / list.communities[0].size}%`;
    bar.style.background = colorOf(id);
    const row = element("button.row", element("span.id", `#${id}`), bar, element("span.size", number(size)));
    row.dataset.community = String(id);
    row.setAttribute("aria-pressed", String(id === chosen));
    row.setAttribute("aria-label", `Community ${id}, ${count(size, "member")}`);
    return row;
  });
  if (list.total > rows.length) {
    rows.push(
      element("p.note", `and ${number(list.total - rows.length)} more, none larger. Find an actor to see its own.`),
    );
  }
  fill(byId("total"), number(list.total));
  fill(byId("communities"), ...(list.total > 0 ? rows : [element("p.note", "None at this time.")]));
}

/**
 * @param {number | null} id
 * @param {Network | null} network
 * @param {string} otherwise what to say if there is no network
 * @param {number} stepMillis
 */
export function showCommunity(id, network, otherwise, stepMillis) {
  const note = byId("network-note");
  const isDrawn = network !== null && network.size > 0;
  byId("community-card").style.setProperty("--hue", colorOf(id ?? 0));
  byId("legend").hidden = !isDrawn;
  note.classList.toggle("alone", !isDrawn);
  fill(byId("community-title"), id === null ? "Community" : `Community ${id}`);
  if (network === null) {
    fill(byId("lineage"));
    fill(note, otherwise);
    return;
  }
  const { began, splitFrom, ended, mergedInto, peakSize } = network.lineage;
  fill(
    byId("lineage"),
    ended ? `At most ${count(peakSize, "member")}` : count(network.size, "member"),
    ...(splitFrom.length > 0 ? [" · split from ", ...listOf(splitFrom, chip, 3)] : [" · formed"]),
    ` on ${formatTime(began, stepMillis)}`,
  );
  if (ended) {
    const how = mergedInto ? ["It merged into ", chip(mergedInto)] : ["It dissolved"];
    fill(note, ...how, ` on ${formatTime(ended, stepMillis)}.`);
  } else if (network.cores.length === 0) {
    fill(note, "These were its members then. Roles and relations are known for the present only.");
  } else if (network.members.length < network.size) {
    fill(
      note,
      `Showing the ${network.members.length} members around `,
      element("bdi", network.members[0]),
      ". Choose one to move on.",
    );
  } else {
    fill(note, network.complete ? "" : "Too many relations to draw: some are left out.");
  }
}
