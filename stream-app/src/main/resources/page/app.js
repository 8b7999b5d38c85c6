// Holds what the reader has chosen, asks the service or the report for it, and hands the answers to the panels.

import { describeHistory, describePath, showActor } from "page/actor.js";
import { showCommunity, showList } from "page/community.js";
import { showDense } from "page/dense.js";
import { byId, element, fill } from "page/dom.js";
import { showFeed } from "page/feed.js";
import { count, formatTime } from "page/format.js";
import { LiveSource, Refusal } from "page/live.js";
import { NetworkChart } from "page/network.js";
import { RecordedSource } from "page/recorded.js";
import { setUpSearch } from "page/search.js";
import { Slider } from "page/slider.js";
import { showProblem, showReportStatus, showSettings, showStatus } from "page/status.js";
import { TimelineChart } from "page/timeline.js";
import { showEmptyReport, showWelcome } from "page/welcome.js";

const POLL_MILLIS = 1000;
const RECENT_WINDOWS = 30;
const HISTORY_ENTRIES = 8;

/** @type {Recording | null} */
const recording = JSON.parse(byId("recording").textContent || "null");
const source = recording ? new RecordedSource(recording) : new LiveSource();
const link = new URLSearchParams(location.hash.slice(1));

const chosen = {
  graph: link.get("graph") ?? "",
  /** Null follows the largest. */
  community: Number(link.get("community")?.match(/^\d{1,15}$/)) || null,
  actor: link.get("actor"),
  /** Whether the actor is newly chosen, so that its community is yet to be. */
  seeksActor: !link.has("community"),
  /**
   * The actor from which the chain to the chosen one is shown.
   * @type {string | null}
   */
  pathFrom: null,
  /** @type {"Recent" | "All" | [number, number]} */
  range: recording ? "All" : "Recent",
};

const networkChart = new NetworkChart();
const timelineChart = new TimelineChart(
  (community, time) => {
    if (source instanceof RecordedSource) {
      source.time = time;
    }
    choose({ community, actor: null });
  },
  (from, to) => choose({ range: [from, to] }),
);
const slider = new Slider((time, isLast) => {
  source.time = isLast && source instanceof LiveSource ? Infinity : time;
  refresh();
});
/** @type {Status | null} */
let latestStatus = null;
let isAskingStatus = false;
let isRefreshing = false;
let isOutdated = false;
/** @type {() => Promise<void>} */
let load;

/** @param {Partial<typeof chosen>} choice */
function choose(choice) {
  Object.assign(chosen, choice);
  refresh();
}

/** One refresh runs at a time, so that answers cannot overtake each other and a slow service is not flooded. */
async function refresh() {
  isOutdated = true;
  if (isRefreshing) {
    return;
  }
  isRefreshing = true;
  try {
    while (isOutdated) {
      isOutdated = false;
      await load();
    }
  } finally {
    isRefreshing = false;
  }
}

/**
 * The status can take a moment, so after the first time the panels do not wait for it.
 * @param {LiveSource} service
 */
async function loadStatus(service) {
  isAskingStatus = true;
  try {
    const status = await service.status();
    latestStatus = status;
    showSettings(status.settings);
    showStatus(status);
    return status;
  } finally {
    isAskingStatus = false;
  }
}

/**
 * @param {LiveSource} service
 * @param {unknown} error
 */
function recover(service, error) {
  const status = error instanceof Refusal ? error.cause : null;
  if (status === 409) {
    // After a reset the same ids mean other communities.
    service.generation = null;
    latestStatus = null;
    Object.assign(chosen, { community: null, actor: null, pathFrom: null, range: "Recent" });
  }
  if (status === 409 || status === 410) {
    service.time = Infinity;
  }
  showProblem(error instanceof Refusal ? `The service says: ${error.message}.` : "The service cannot be reached.");
}

/** @param {LiveSource} service */
async function loadLive(service) {
  if (latestStatus !== null && !isAskingStatus) {
    loadStatus(service).catch((error) => recover(service, error));
  }
  const status = latestStatus ?? (await loadStatus(service));
  const graphs = await service.graphs();
  const named =
    graphs.find(({ graph }) => graph === chosen.graph) ??
    (/^[\w.-]+$/.test(chosen.graph) ? await service.summary(chosen.graph) : null);
  const summary =
    named ??
    d3.least(
      graphs.filter(({ seq }) => seq > 0),
      ({ graph }) => graph !== "default",
    );
  showGraphs([...new Set([...graphs, ...(named ? [named] : [])].map(({ graph }) => graph))], summary?.graph);
  if (!reveal(summary !== undefined && summary.seq > 0) || !summary) {
    showWelcome(status);
    return;
  }
  const { windowMillis, stepMillis } = status.settings;
  const latest = Date.parse(summary.time ?? "");
  const recent = windowMillis === null ? null : Math.max(-8e15, latest - RECENT_WINDOWS * windowMillis);
  const timeline = await loadPanels(summary.graph, recent, stepMillis);
  const isNow = service.time === Infinity;
  slider.show(timeline, service.time, isNow ? "now" : formatTime(service.time, stepMillis));
  byId("now").hidden = isNow;
  fill(byId("now"), isNow ? "" : `At ${formatTime(service.time, stepMillis)} · Back to now`);
  byId("download").hidden = !isNow;
  byId("download").setAttribute("href", service.membersAddress(summary.graph));
  showDense(await service.denseSubgraphs(summary.graph), stepMillis);
}

/**
 * @param {RecordedSource} report
 * @param {Recording} recorded
 */
async function loadReport(report, { settings, graphs, graphsLeftOut }) {
  showSettings(settings);
  showDense(null, settings.stepMillis);
  if (!reveal(graphs.length > 0)) {
    showEmptyReport(settings);
    return;
  }
  const { graph, timeline: whole } = report.recordOf(chosen.graph);
  showGraphs(
    graphs.map((each) => each.graph),
    graph,
  );
  const shown = await report.timeline(graph, ...rangeOf(null));
  const start = Date.parse(shown.start ?? "");
  if (report.time === Infinity) {
    // The last step is often nearly empty, so a report opens where it has the most to show.
    report.time = Date.parse(whole.start ?? "") + d3.maxIndex(whole.members) * whole.intervalMillis;
  }
  report.time = Math.max(start, Math.min(report.time, start + (shown.members.length - 1) * shown.intervalMillis));
  const time = formatTime(report.time, settings.stepMillis);
  showReportStatus(time, graphsLeftOut > 0 ? ` without ${count(graphsLeftOut, "further graph")}` : " of a replay");
  slider.show(shown, report.time, time);
  await loadPanels(graph, null, settings.stepMillis);
}

/**
 * @param {string} graph
 * @param {number | null} recent where the recent past begins
 * @param {number} stepMillis
 */
async function loadPanels(graph, recent, stepMillis) {
  chosen.graph = graph;
  const name = chosen.actor;
  const from = chosen.pathFrom;
  const [timeline, list, changes, actor, history, path] = await Promise.all([
    source.timeline(graph, ...rangeOf(recent)),
    source.communities(graph),
    source.latestChanges(graph),
    name === null ? null : source.actor(graph, name),
    name === null ? [] : source.history(graph, name, HISTORY_ENTRIES),
    name === null || from === null || from === name ? null : source.path(graph, from, name),
  ]);
  if (chosen.seeksActor && name === chosen.actor) {
    chosen.seeksActor = false;
    if (actor && actor.communities.length > 0 && !actor.communities.includes(chosen.community ?? 0)) {
      chosen.community = actor.communities[0];
    }
  }
  const id = chosen.community ?? list.communities[0]?.id ?? null;
  const network = id === null ? null : await source.network(graph, id, name);
  const isReport = source instanceof RecordedSource;
  const nothing =
    isReport && !source.recordOf(graph).log
      ? "This log is too large for one file, so the report holds its timeline alone. Replay a shorter span to see members."
      : id === null
        ? "There is no community at this time. Choose a band above."
        : "It has not formed yet.";
  showRanges(recent !== null && recent > Date.parse(timeline.firstChange ?? ""));
  timelineChart.show(timeline, stepMillis, id, source.time === Infinity ? null : source.time);
  showList(list, id);
  showFeed(changes, stepMillis);
  showActor(name, actor, ...describePath(from, path), ...describeHistory(name ?? "", history, stepMillis));
  showCommunity(id, network, nothing, stepMillis);
  networkChart.show(network, name, path?.path ?? []);
  updateLink();
  return timeline;
}

/**
 * @param {number | null} recent
 * @returns {[number | null, number | null]}
 */
function rangeOf(recent) {
  return Array.isArray(chosen.range) ? chosen.range : [chosen.range === "Recent" ? recent : null, null];
}

/** @param {boolean} hasOlderPast */
function showRanges(hasOlderPast) {
  const current = Array.isArray(chosen.range) ? "Zoomed" : hasOlderPast ? chosen.range : "All";
  const labels = [...(current === "Zoomed" ? [current] : []), ...(hasOlderPast ? ["Recent"] : []), "All"];
  const buttons = labels.map((label) => {
    const button = element("button", label);
    button.dataset.range = label;
    button.setAttribute("aria-pressed", String(label === current));
    return button;
  });
  byId("ranges").hidden = labels.length === 1;
  fill(byId("ranges"), ...buttons);
}

/**
 * @param {string[]} names
 * @param {string | undefined} current
 */
function showGraphs(names, current) {
  const select = /** @type {HTMLSelectElement} */ (byId("graphs"));
  select.hidden = names.every((name) => name === "default");
  fill(select, ...names.map((name) => element("option", name)));
  select.value = current ?? names[0] ?? "";
}

/** @param {boolean} hasCommunities */
function reveal(hasCommunities) {
  byId("panels").hidden = !hasCommunities;
  byId("finder").hidden = !hasCommunities;
  byId("welcome").hidden = hasCommunities;
  return hasCommunities;
}

/** Keeps the choice in the address, to be reloaded or passed on. */
function updateLink() {
  const parts = Object.entries({ graph: chosen.graph, community: chosen.community, actor: chosen.actor });
  const hash = `#${new URLSearchParams(parts.filter(([, value]) => value !== null).map(([key, value]) => [key, String(value)]))}`;
  if (hash !== location.hash) {
    location.replace(hash);
  }
}

/** @param {Event} event */
function act(event) {
  const target = /** @type {Element} */ (event.target).closest(
    "[data-community],[data-actor],[data-range],[data-dismiss],[data-why]",
  );
  const { community, actor, range, dismiss, why } = /** @type {HTMLElement | null} */ (target)?.dataset ?? {};
  if (community !== undefined) {
    choose({ community: Number(community), actor: null, pathFrom: null });
  } else if (why !== undefined) {
    choose({ pathFrom: why });
  } else if (actor !== undefined) {
    choose({ actor, seeksActor: true });
  } else if (range === "Recent" || range === "All") {
    choose({ range });
  } else if (dismiss !== undefined) {
    choose({ actor: null, pathFrom: null });
  }
}

if (source instanceof LiveSource) {
  load = () => loadLive(source).catch((error) => recover(source, error));
  byId("now").addEventListener("click", () => {
    source.time = Infinity;
    refresh();
  });
  setInterval(() => document.hidden || isRefreshing || refresh(), POLL_MILLIS);
} else if (recording) {
  load = () => loadReport(source, recording);
}
setUpSearch(
  (text) => source.search(chosen.graph, text),
  (actor) => choose({ actor, seeksActor: true }),
);
byId("graphs").addEventListener("change", (event) => {
  const graph = /** @type {HTMLSelectElement} */ (event.target).value;
  choose({ graph, community: null, actor: null, pathFrom: null, range: recording ? "All" : "Recent" });
});
document.addEventListener("click", act);
byId("network").addEventListener("keydown", (event) => event.key === "Enter" && act(event));
window.addEventListener("resize", refresh);
refresh();
