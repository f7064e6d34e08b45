// The list of the nodes that are in several communities.

import { byId, element, fill, note } from "../dom.js";
import { addressOf, placeOfNode } from "../place.js";
import { counted, legible, percent } from "../words.js";
import { pagedList } from "./rows.js";

/** @import { Membership, Model } from "../data/model.js" */

/** @param {Model} model */
export function showBridges(model) {
  const {
    graph,
    summary: { chosen, overlappingNodes },
  } = model;
  byId("bridges").hidden = overlappingNodes === null;
  const ranked = [...model.bridges].map(([node, memberships]) => ({
    node,
    memberships,
    spread: 1 - Math.max(...memberships.map(({ strength }) => strength)),
    links: graph.offsets[node + 1] - graph.offsets[node],
  }));
  ranked.sort((a, b) => b.spread - a.spread || b.links - a.links);

  const share = (/** @type {Membership} */ { node, group, strength }) => {
    const href = addressOf({ scale: chosen, group, asNodes: true, node });
    const link = element(
      "a",
      { href, title: model.leaders(group) },
      `#${group.id} `,
      element("small", {}, percent(strength)),
    );
    link.style.flexGrow = String(100 * strength);
    return link;
  };
  const list = pagedList(ranked, ({ node, memberships }) => [
    element(
      "a",
      { href: addressOf(placeOfNode(model, chosen, node)) },
      element("span", { class: "name" }, element("bdi", {}, legible(graph.name(node)))),
    ),
    element("div", { class: "shares" }, ...memberships.map(share)),
  ]);
  const lead = ranked.length
    ? `${counted(ranked.length, "node")} in several communities of the chosen scale, each with the strength of its memberships, home first. The most evenly divided lead.`
    : "No node is in more than one community.";
  fill(byId("bridges"), element("h2", {}, "Bridges"), note(lead), list);
}
