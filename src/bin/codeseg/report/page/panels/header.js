// The top of the page: how the file was read, and the figures of the scale in view.

import { byId, element, fill, terms } from "../dom.js";
import { fixed, legible, rounded, whole } from "../words.js";

/** @import { Summary } from "../data/payload.js" */

/** @param {Summary} summary */
export function showIntroduction(summary) {
  const { format, direction, weightColumn, notes, hint } = summary;
  const weights =
    weightColumn === null ? "unweighted" : `weights from column “${legible(weightColumn)}”`;
  const reading = [format, direction, weights].join(" · ");
  fill(byId("source"), reading, ...notes.map((text) => element("span", {}, `Note: ${text}`)));
  byId("hint").hidden = hint === null;
  if (hint !== null) fill(byId("hint"), element("strong", {}, "Hint:"), ` ${hint}.`);
}

/**
 * @param {Summary} summary
 * @param {number} scale
 */
export function showFigures({ nodes, edges, scales, chosen, overlappingNodes }, scale) {
  const { communities, entropy, modularity, persistence, evidence } = scales[scale];
  const inBits = (/** @type {string} */ value) =>
    element("span", {}, value, element("small", {}, " bits"));
  const figures = terms([
    ["Nodes", whole(nodes)],
    ["Edges", whole(edges)],
    ["Communities", whole(communities)],
    overlappingNodes !== null && scale === chosen && ["Nodes in several", whole(overlappingNodes)],
    ["Entropy", inBits(fixed(entropy, 4))],
    ["Modularity", fixed(modularity, 3)],
    persistence !== null && ["Persistence", fixed(persistence, 2)],
    ["Evidence", inBits(whole(rounded(evidence)))],
  ]);
  fill(byId("figures"), ...figures);
}
