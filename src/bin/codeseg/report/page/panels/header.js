// The top of the page: how the file was read, and the figures of the scale in view.

import { button, byId, element, fill, terms } from "../dom.js";
import { fixed, legible, listed, percent, rounded, whole } from "../words.js";

/** @import { Summary } from "../data/payload.js" */

const MOST_LAYERS_NAMED = 20;

/** @param {Summary["layers"]} layers */
function layersOf(layers) {
  const shares = layers
    .slice(0, MOST_LAYERS_NAMED)
    .map(([name, share]) => `“${legible(name, 40)}” ${share > 0 ? percent(share) : "left out"}`);
  const others = layers.length - shares.length;
  if (others > 0) shares.push(`and ${whole(others)} more`);
  return `Layers, with their shares of the weight: ${listed(shares)}. All weights on this page are scaled to those shares.`;
}

/** @param {number} count Gives it as a way to the list of those nodes. */
function toBridges(count) {
  const link = button(whole(count), () => {
    byId("bridges").scrollIntoView();
    byId("bridges").querySelector("a")?.focus({ preventScroll: true });
  });
  link.className = "link";
  link.title = "Show the nodes in several communities";
  return link;
}

/** @param {Summary} summary */
export function showIntroduction(summary) {
  const { format, direction, weightColumn, layers, notes, hint } = summary;
  const weights =
    weightColumn === null ? "unweighted" : `weights from column “${legible(weightColumn)}”`;
  const reading = [format, direction, weights].join(" · ");
  fill(
    byId("source"),
    reading,
    layers.length > 0 && element("span", {}, layersOf(layers)),
    ...notes.map((text) => element("span", {}, `Note: ${text}`)),
  );
  byId("hint").hidden = hint === null;
  if (hint !== null) fill(byId("hint"), element("strong", {}, "Hint:"), ` ${hint}.`);
}

/**
 * @param {Summary} summary
 * @param {number} scale
 */
export function showFigures(summary, scale) {
  const { nodes, edges, negativeEdges, scales, chosen, overlappingNodes } = summary;
  const { communities, entropy, modularity, persistence, evidence } = scales[scale];
  const inBits = (/** @type {string} */ value) =>
    element("span", {}, value, element("small", {}, " bits"));
  const figures = terms([
    ["Nodes", whole(nodes)],
    ["Edges", whole(edges)],
    negativeEdges > 0 && ["Of those, negative", whole(negativeEdges)],
    ["Communities", whole(communities)],
    overlappingNodes !== null &&
      scale === chosen && ["Nodes in several", toBridges(overlappingNodes)],
    ["Entropy", inBits(fixed(entropy, 4))],
    ["Modularity", fixed(modularity, 3)],
    persistence !== null && ["Persistence", fixed(persistence, 2)],
    ["Evidence", inBits(whole(rounded(evidence)))],
  ]);
  fill(byId("figures"), ...figures);
}
