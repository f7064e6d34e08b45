// The switch between levels, and the chart that compares them.

import { byId, element, fill, note } from "../dom.js";
import { placeOfNode } from "../place.js";
import { counted, fixed, rounded, whole } from "../words.js";
import { barCells, barTable } from "./bars.js";
import { placeLink } from "./trail.js";
import { isWeak } from "./verdict.js";

/** @import { Model } from "../data/model.js" */
/** @import { Summary } from "../data/payload.js" */
/** @import { Content } from "../dom.js" */
/** @import { Place } from "../place.js" */

/** @type {Record<Summary["choice"], string>} */
const REASONS = {
  entropy:
    "The run was in the fine mode, which lowers the entropy and gives small, tight communities. It divides even a random graph, so go by the evidence.",
  paper:
    "The published algorithm lowers the entropy until its stop rule ends it, which gives small, tight communities.",
  resolution:
    "The run lowered the entropy at the resolution that it was given. The chart has the plain entropy, at resolution 1.",
  modularity:
    "The run raised the modularity at the resolution of --modularity. The chart has the plain modularity, at resolution 1.",
  auto: "--auto takes the scale of the highest modularity, unless the graph clearly shows another: cliques, or communities that last long while the resolution changes. Its ladder is below.",
  typicalSize: "Each connected component took the scale that is nearest to --typical-size.",
  like: "The scale is the one at which the examples of --like are matched best.",
  count: "The number of communities was set by --communities.",
  update: "An earlier hierarchy was brought up to date by --update, and this is its chosen level.",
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
  const linkTo = (/** @type {number} */ level, /** @type {Content[]} */ ...contents) =>
    placeLink(atScale(model, place, level), level === place.scale, ...contents);
  const options = scales.map(({ communities }, level) =>
    linkTo(
      level,
      element("span", {}, `Level ${level}`, level === chosen && element("small", {}, " ★ chosen")),
      " ",
      element("small", {}, counted(communities, "community")),
    ),
  );
  fill(byId("scales"), element("div", { class: "switch" }, ...options));

  const levels = scales.map((_, level) =>
    element("th", { scope: "row" }, linkTo(level, String(level), level === chosen && " ★")),
  );
  const counts = scales.map(({ communities }) => element("td", {}, whole(communities)));
  fill(
    byId("why"),
    element("h2", {}, "Why this level"),
    note(reasonFor(model.summary)),
    barTable(
      "Levels",
      [["Level", levels], ["Communities", counts], ...figureColumns(model.summary)],
      place.scale,
    ),
  );
}

/** @param {Summary} summary */
function reasonFor({ choice, chosen, scales, edges, weightlessEdges }) {
  if (edges === weightlessEdges) return "Without edges there is nothing to choose by.";
  if (choice === "auto" && scales[chosen].communities === 1) {
    return "--auto found no division with enough evidence. Others may score better here, but so they do in a random graph.";
  }
  return REASONS[choice];
}

/**
 * @param {Summary} summary
 * @returns {[heading: string, cells: Content[]][]}
 */
function figureColumns({ scales }) {
  const evidences = barCells(
    scales.map(({ evidence }) => evidence),
    (bits) => whole(rounded(bits)),
    (level) => scales[level].communities > 1 && isWeak(scales[level]) && "weak",
  );
  const entropies = scales.map(({ entropy }) => entropy);
  const modularities = scales.map(({ modularity }) => modularity);
  const persistences = scales.map(({ persistence }) => persistence);
  /** @type {ReturnType<typeof figureColumns>} */
  const columns = [
    ["Evidence, bits", evidences],
    ["Entropy, bits", praisedCells(entropies, 4, Math.min, "lowest")],
    ["Modularity", praisedCells(modularities, 3, Math.max, "highest")],
  ];
  if (persistences.some((persistence) => persistence !== null)) {
    columns.push(["Persistence", barCells(persistences, (value) => fixed(value, 2))]);
  }
  return columns;
}

/**
 * @param {number[]} values
 * @param {number} decimals
 * @param {(...values: number[]) => number} bestOf
 * @param {string} praise
 */
function praisedCells(values, decimals, bestOf, praise) {
  return barCells(
    values,
    (value) => fixed(value, decimals),
    (row) => values.length > 1 && values[row] === bestOf(...values) && praise,
  );
}
