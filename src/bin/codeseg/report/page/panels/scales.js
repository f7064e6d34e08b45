// The switch between scales, and the chart of why one was chosen.

import { byId, element, fill, note } from "../dom.js";
import { placeOfNode } from "../place.js";
import { counted, fixed, whole } from "../words.js";
import { placeLink } from "./trail.js";

/** @import { Model } from "../data/model.js" */
/** @import { Summary } from "../data/payload.js" */
/** @import { Place } from "../place.js" */

/** @type {Record<Summary["choice"], string>} */
const REASONS = {
  entropy:
    "The run looked for the lowest entropy, which gives small, tight communities. It divides even a random graph: --auto tests whether there is any structure.",
  paper:
    "The published algorithm lowers the entropy until its stop rule ends it, which gives small, tight communities.",
  resolution:
    "The run looked for the lowest entropy at the resolution that it was given. The chart has the plain entropy, at resolution 1.",
  auto: "--auto favours communities that keep their edges inside, that last while the resolution changes, and that describe the graph briefly. So its scale need not be the best by either measure.",
  count: "The number of communities was set by --communities.",
  level: "This level of the hierarchy was asked for.",
  bestLevel:
    "--level best climbs from the finest level for as long as the parents are clearly more modular than the communities within them.",
};

/**
 * A selected node stays selected.
 * @param {Model} model
 * @param {Place} place
 * @param {number} scale
 * @returns {Place}
 */
function atScale(model, { group, asNodes, node }, scale) {
  if (group === model.whole) return { scale, group, asNodes, node };
  return node === undefined ? { scale, group: model.whole } : placeOfNode(model, scale, node);
}

/**
 * @param {Model} model
 * @param {Place} place
 */
export function showScales(model, place) {
  const { scales, chosen } = model.summary;
  const linkTo = (/** @type {number} */ level, /** @type {string} */ text) => {
    const mark = level === chosen && element("small", {}, " ★ chosen");
    const link = placeLink(atScale(model, place, level), level === place.scale, text, mark);
    link.title = `Level ${level}: ${counted(scales[level].communities, "community")}`;
    return link;
  };
  const options = scales.map(({ communities }, level) => linkTo(level, whole(communities)));
  fill(
    byId("scales"),
    element("span", { class: "note" }, "Communities at each scale"),
    element("div", { class: "switch" }, ...options),
  );

  const entropies = barCells(
    scales.map(({ entropy }) => entropy),
    4,
    Math.min,
    "lowest",
  );
  const modularities = barCells(
    scales.map(({ modularity }) => modularity),
    3,
    Math.max,
    "highest",
  );
  const rows = scales.map(({ communities }, level) =>
    element(
      "tr",
      { class: level === place.scale && "in-view" },
      element("td", {}, String(level)),
      element("th", { scope: "row" }, linkTo(level, whole(communities))),
      entropies[level],
      modularities[level],
    ),
  );
  const headings = ["Level", "Communities", "Entropy, bits", "Modularity"].map((text) =>
    element("th", { scope: "col" }, text),
  );
  fill(
    byId("why"),
    element("h2", {}, "Why this scale"),
    note(reasonFor(model.summary)),
    element(
      "table",
      {},
      element("thead", {}, element("tr", {}, ...headings)),
      element("tbody", {}, ...rows),
    ),
  );
}

/** @param {Summary} summary */
function reasonFor({ choice, chosen, scales, edges, weightlessEdges }) {
  if (edges === weightlessEdges) return "Without edges there is nothing to choose by.";
  const { evidence, communities } = scales[chosen];
  if (choice === "auto" && communities === 1) {
    return "--auto found no division with enough evidence. Others may score better here, but so they do in a random graph.";
  }
  if (evidence === null || evidence <= 0) return REASONS[choice];
  const saving = `${counted(Math.round(evidence), "bit")} in a description of the graph, ${fixed(evidence / edges, 2)} for each edge`;
  return `${REASONS[choice]} These communities save ${saving}. Some tens of bits could be chance.`;
}

/**
 * @param {number[]} values
 * @param {number} decimals
 * @param {(...values: number[]) => number} bestOf
 * @param {string} praise
 */
function barCells(values, decimals, bestOf, praise) {
  const longest = Math.max(...values, Number.MIN_VALUE);
  return values.map((value) => {
    const bar = element("div", { class: "bar" });
    bar.style.width = `${(100 * Math.max(0, value)) / longest}%`;
    const isBest = values.length > 1 && value === bestOf(...values);
    return element(
      "td",
      {},
      element("span", {}, fixed(value, decimals)),
      isBest && element("small", {}, ` ${praise}`),
      bar,
    );
  });
}
