import { byId, element, fill } from "page/dom.js";
import { count, formatTime, number } from "page/format.js";

/** @param {Settings} settings */
export function showSettings({ epsilon, interactionsEachWay, eta, window, step, undirected }) {
  const close =
    interactionsEachWay === 1
      ? "any interaction"
      : `${count(interactionsEachWay, "interaction")}${undirected ? "" : " each way"}`;
  const span = window === "all" ? "ever" : `in ${window}`;
  fill(
    byId("settings"),
    `Close: ${close} ${span} (epsilon ${epsilon}) · Core: ${count(eta - 1, "close actor")} (eta ${eta}) · Step: ${step}`,
  );
}

/** @param {Status} status */
export function showStatus(status) {
  const rejected = Object.entries(status.rejected).filter(([, amount]) => amount > 0);
  const reasons = rejected.map(([reason, amount]) => `${number(amount)} ${reason}`).join(", ");
  const time = status.watermark === null ? "none yet" : `${formatTime(status.watermark, 1000)} UTC`;
  const sinceStart = "On this instance, since it started";
  fill(
    byId("status"),
    element(
      status.ready ? "span.light" : "span.light.warn",
      element("b", status.ready ? "Live" : "Starting or rebalancing"),
    ),
    ...(status.generated ? [element("span", element("b", "Demo"), " with a generated stream")] : []),
    figure("Event time", time, "The watermark: steps that end before it can close"),
    figure(
      "Lag",
      status.lagRecords === null ? "unknown" : count(status.lagRecords, "record"),
      "Input that this instance has yet to read",
    ),
    figure("Events", number(status.events), sinceStart),
    figure("Late", number(status.late), sinceStart),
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
