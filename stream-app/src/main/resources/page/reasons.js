// The closeness rules in words. A report has no service to ask, so the sentences of the API are made here too.
import { count } from "page/format.js";

const NAMED_TARGETS = 3;

/** @param {Settings} settings */
export function describeRule({ closeness, interactionsEachWay, undirected, hubSize, minShared = 1, contacts }) {
  if (closeness === "shared-contacts") {
    return `alike in their ${contacts} strongest contacts`;
  }
  if (closeness === "shared-targets") {
    return `${count(minShared, "shared target")}${hubSize ? ` with at most ${count(hubSize, "user")}` : ""}`;
  }
  const tie =
    interactionsEachWay === 1
      ? "any interaction"
      : `${count(interactionsEachWay, "interaction")}${undirected ? "" : " each way"}`;
  return hubSize ? `${tie}, and at most ${count(hubSize, "tie")}` : tie;
}

/**
 * @param {Settings} settings
 * @param {string[]} shared the pair's common contacts or targets
 */
export function linkReason({ closeness, interactionsEachWay, undirected, window }, shared) {
  if (closeness === "shared-contacts") {
    return `they share ${shared.length} of their contacts`;
  }
  if (closeness === "shared-targets") {
    const rest = shared.length - NAMED_TARGETS;
    const named = [...shared.slice(0, NAMED_TARGETS), ...(rest > 0 ? [count(rest, "other")] : [])];
    return `both used ${new Intl.ListFormat("en-GB").format(named)}`;
  }
  const often =
    interactionsEachWay === 1 ? "" : ` at least ${interactionsEachWay} times${undirected ? "" : " each way"}`;
  return `they interacted${often}${window === "all" ? "" : ` within ${window}`}`;
}

/**
 * @param {Settings} settings
 * @param {number} size
 */
export function hubReason({ closeness }, size) {
  return `a hub with ${count(size, closeness === "shared-targets" ? "user" : "tie")}, left out`;
}
