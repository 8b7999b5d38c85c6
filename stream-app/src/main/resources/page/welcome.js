// What stands in place of the panels until there has been a community.

import { byId, element, fill } from "page/dom.js";
import { count } from "page/format.js";

/** @param {Status} status */
export function showWelcome({ settings, service, events }) {
  const example = { source: "ann", target: ["bob", "cy"], time: "2001-05-07T09:30:00Z" };
  const flags = `--bootstrap-servers ${service.bootstrapServers}${service.name === "dengraph" ? "" : ` --name ${service.name}`}`;
  const script = [
    "echo source,target,count,time > first.csv",
    `for i in $(seq ${Math.max(2, settings.eta - 1)}); do`,
    `  echo ann,friend$i,${settings.interactionsEachWay},$(date +%s)`,
    `  echo friend$i,ann,${settings.interactionsEachWay},$(date +%s)`,
    "done >> first.csv",
    `dengraph send first.csv ${flags}`,
  ];
  fill(
    byId("welcome"),
    element("h2", events === 0 ? "Waiting for the first events" : "No community yet"),
    ...(events === 0 ? [] : [element("p", `${count(events, "event")} so far. `, ...advice(settings))]),
    element("p", "These lines make a first community. It will appear here by itself."),
    element("pre", script.join("\n")),
    element(
      "p",
      "Send your own CSV, JSON or mail files in the same way, or produce records like this one to the topic ",
      element("code", service.interactionsTopic),
      ":",
    ),
    element("pre", JSON.stringify(example)),
  );
}

/** @param {Settings} settings */
export function showEmptyReport(settings) {
  fill(byId("welcome"), element("h2", "No community formed"), element("p.note", ...advice(settings)));
}

/** @param {Settings} settings */
function advice({ eta }) {
  return [
    `Nobody has been close to ${count(eta - 1, "other")} at the end of a step. `,
    element("code", "dengraph tune FILE"),
    " recommends an epsilon and an eta for your data.",
  ];
}
