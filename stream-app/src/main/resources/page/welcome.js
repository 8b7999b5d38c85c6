// What stands in place of the panels until there has been a community.

import { byId, element, fill } from "page/dom.js";
import { count } from "page/format.js";

/** @param {Status} status */
export function showWelcome({ settings, service, watermark }) {
  if (watermark !== null) {
    fill(byId("welcome"), element("h2", "No community yet"), element("p", ...advice(settings)));
    return;
  }
  const example = { source: "ann", target: ["bob", "cy"], time: "2001-05-07T09:30:00Z" };
  const name = service.name === "dengraph" ? "" : ` --name ${service.name}`;
  const usesTargets = settings.closeness === "shared-targets";
  const often = settings.interactionsEachWay;
  const friends = Math.max(2, settings.eta - 1);
  const rows = usesTargets
    ? [
        `for i in $(seq ${friends + 1}); do for t in $(seq ${settings.minShared}); do`,
        `  echo account$i,device:$t,${often},1990-01-01`,
      ]
    : [
        `for i in $(seq ${friends + 1}); do for j in $(seq ${friends + 1}); do`,
        `  [ $i = $j ] || echo friend$i,friend$j,${often},1990-01-01`,
      ];
  const script = [
    "echo source,target,count,time > first.csv",
    ...rows,
    "done; done >> first.csv",
    `bin/dengraph send first.csv --bootstrap-servers ${service.bootstrapServers}${name}`,
  ];
  fill(
    byId("welcome"),
    element("h2", "Waiting for the first events"),
    element("p", "These lines make a first community, which will appear here by itself."),
    element("pre", script.join("\n")),
    element(
      "p",
      "They are dated 1990 because the service's clock never goes back, so your own CSV, JSON or mail files can follow ",
      "in the same way. A program produces records like this one to the topic ",
      element("code", service.interactionsTopic),
      ":",
    ),
    element("pre", JSON.stringify(example)),
  );
}

/** @param {Settings} settings */
export function showEmptyReport(settings) {
  fill(byId("welcome"), element("h2", "No community formed"), element("p", ...advice(settings)));
}

/** @param {Settings} settings */
function advice({ eta }) {
  return [
    `Nobody has been close to ${count(eta - 1, "other")} at the end of a step. `,
    element("code", "dengraph tune FILE"),
    " recommends a rule and its settings for your data.",
  ];
}
