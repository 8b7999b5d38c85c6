import { byId, element, fill } from "page/dom.js";
import { count, formatTime, number } from "page/format.js";

import { describeRule } from "page/reasons.js";

/** How many of the latest statuses tell what the input is like now. */
const REMEMBERED = 30;
/** @type {{ seen: number, refused: number }[]} */
const totals = [];

/** @param {Settings} settings */
export function showSettings(settings) {
  const { epsilon, eta, window, step } = settings;
  const close = describeRule(settings);
  const span = window === "all" ? "ever" : `in ${window}`;
  fill(
    byId("settings"),
    `Close: ${close} ${span} (epsilon ${epsilon}) · Core: ${count(eta - 1, "close actor")} (eta ${eta}) · Step: ${step}`,
  );
}

/**
 * Judges by the latest input, or by all of it if none has just come. A late record was first counted as an event.
 * @param {Status} status
 */
function isMostlyRejected({ events, rejected }) {
  const refused = d3.sum(Object.values(rejected));
  const seen = events + refused - (rejected.late ?? 0);
  if (seen !== totals.at(-1)?.seen || refused !== totals.at(-1)?.refused) {
    totals.push({ seen, refused });
  }
  const before = totals.length > REMEMBERED ? totals[totals.length - 1 - REMEMBERED] : totals[0];
  totals.splice(0, totals.length - 1 - REMEMBERED);
  return seen > before.seen ? 2 * (refused - before.refused) > seen - before.seen : 2 * refused > seen;
}

/** @param {Status} status */
function stateOf(status) {
  if (!status.ready) {
    return "Starting or rebalancing";
  }
  if (isMostlyRejected(status)) {
    return "Most input is rejected";
  }
  return status.registryTrouble ? "Waiting for the schema registry" : status.caughtUp ? "Live" : "Catching up";
}

/** @param {number | null} millis */
function seconds(millis) {
  return millis === null ? "unknown" : `${Number((millis / 1000).toFixed(1))} s`;
}

/** @param {Status} status */
export function showStatus(status) {
  const rejected = Object.entries(status.rejected).filter(([, amount]) => amount > 0);
  const reasons = rejected.map(([reason, amount]) => `${number(amount)} ${reason}`).join(", ");
  const time = status.watermark === null ? "none yet" : `${formatTime(status.watermark, 1000)} UTC`;
  const sinceStart = "On this instance, since it started";
  const state = stateOf(status);
  fill(
    byId("status"),
    element(state === "Live" ? "span.light" : "span.light.warn", element("b", state)),
    ...(status.generated ? [element("span", element("b", "Demo"), " with a generated stream")] : []),
    figure("Event time", time, "The watermark: steps that end before it can close"),
    figure(
      "Lag",
      status.lagRecords === null ? "unknown" : count(status.lagRecords, "record"),
      "Input that this instance has yet to read",
    ),
    figure("Events", number(status.events), sinceStart),
    figure("Late", number(status.late), sinceStart),
    figure("Lateness", seconds(status.latenessMillis), "How far out of order events have recently been"),
    figure("Grace", seconds(status.graceMillis), "How long a step waits for them"),
    figure("Rejected", reasons || "0", sinceStart, rejected.length > 0),
  );
}

/**
 * @param {string} time
 * @param {string} note
 */
export function showReportStatus(time, note) {
  fill(byId("status"), element("span", element("b", "Report"), note), figure("State at", time, "In UTC"));
}

/** @param {string} problem */
export function showProblem(problem) {
  fill(byId("status"), element("span.light.warn", element("b", problem), " Trying again."));
}

/**
 * @param {string} label
 * @param {string} value
 * @param {string} meaning
 */
function figure(label, value, meaning, isWarning = false) {
  const item = element(isWarning ? "span.warn" : "span", `${label} `, element("b", value));
  item.title = meaning;
  return item;
}
