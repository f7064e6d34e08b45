// The top of the page: the verdict, how the file was read, and the figures of the scale in view.

import { byId, element, fill, terms } from "../dom.js";
import { counted, fixed, legible, whole } from "../words.js";

/** @import { Summary } from "../data/payload.js" */

/**
 * What the reader must know before looking at any picture, if anything.
 * @param {Summary} summary
 * @returns {[finding: string, reason: string] | undefined}
 */
function verdictOn({ edges, weightlessEdges, scales }) {
  if (edges === weightlessEdges) {
    return [
      "No communities.",
      `The graph has no edges${edges ? " that weigh anything" : ""}, so each node stands alone and is counted as one.`,
    ];
  }
  const judged = scales.find(({ evidence }) => evidence !== null);
  if (!judged || judged.evidence === null || judged.evidence > 0) return undefined;
  if (judged.communities === 1) {
    return [
      "No communities.",
      "No division of this graph stands out from chance, so it is given whole, as one. Any parts below could be an accident.",
    ];
  }
  const bits = counted(Math.round(judged.evidence) || 0, "bit");
  return [
    "Weak or no structure.",
    `The evidence is ${bits}: these communities describe the graph no better than having none. A small graph may be too small to tell.`,
  ];
}

/** @param {Summary} summary */
export function showIntroduction(summary) {
  const verdict = verdictOn(summary);
  byId("verdict").hidden = !verdict;
  if (verdict) fill(byId("verdict"), element("strong", {}, verdict[0]), ` ${verdict[1]}`);
  const { format, direction, weightColumn, notes } = summary;
  const weights =
    weightColumn === null ? "unweighted" : `weights from column “${legible(weightColumn)}”`;
  const reading = [format, direction, weights].join(" · ");
  fill(byId("source"), reading, ...notes.map((text) => element("span", {}, `Note: ${text}`)));
}

/**
 * @param {Summary} summary
 * @param {number} scale
 */
export function showFigures({ nodes, edges, scales, chosen, overlappingNodes }, scale) {
  const { communities, entropy, modularity, evidence } = scales[scale];
  const inBits = (/** @type {string} */ value) =>
    element("span", {}, value, element("small", {}, " bits"));
  const figures = terms([
    ["Nodes", whole(nodes)],
    ["Edges", whole(edges)],
    ["Communities", whole(communities)],
    overlappingNodes !== null && scale === chosen && ["Nodes in several", whole(overlappingNodes)],
    ["Entropy", inBits(fixed(entropy, 4))],
    ["Modularity", fixed(modularity, 3)],
    evidence !== null && ["Evidence", inBits(whole(Math.round(evidence) || 0))],
  ]);
  fill(byId("figures"), ...figures);
}
