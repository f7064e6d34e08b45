// Says what the map shows, and counts what it leaves out.

import { holds } from "../data/groups.js";
import { countEdges } from "../data/links.js";
import { element } from "../dom.js";
import { partsAt } from "../place.js";
import { counted, whole } from "../words.js";

/** @import { Model } from "../data/model.js" */
/** @import { Place } from "../place.js" */
/** @import { Mark } from "./marks.js" */
/** @import { Scene } from "./scene.js" */

/**
 * "all 12 parts", or "5 of 12 parts".
 * @param {number} drawn
 * @param {number} all
 * @param {string} noun
 */
function outOf(drawn, all, noun) {
  const lead = drawn < all ? `${whole(drawn)} of ` : "all ";
  return `${drawn === all && all < 2 ? "" : lead}${counted(all, noun)}`;
}

/**
 * @param {Model} model
 * @param {Place} place
 * @param {Scene} scene
 */
function drawnAndLeftOut(model, place, scene) {
  const { group } = place;
  const isWhole = group === model.whole;
  const [partNoun, nodeNoun] = isWhole ? ["community", "node"] : ["part", "member"];
  const { inside, loops, across } = countEdges(model.graph, [group]);
  const parts = scene.discs.filter((disc) => disc.group);
  const guests = model.guestsOf(group).length;
  const isMember = (/** @type {Mark} */ mark) => "node" in mark && holds(group, mark.node);

  const drawn = [];
  const leftOut = [];
  if (parts.length) drawn.push(outOf(parts.length, partsAt(model, place).length, partNoun));
  if (scene.dots.length) {
    const members = scene.dots.filter(isMember).length;
    const within = scene.drawnLines.filter(({ from, to }) => isMember(from) && isMember(to));
    const edges = within.reduce((sum, line) => sum + line.edges, 0);
    drawn.push(outOf(members, group.size, nodeNoun), outOf(edges, inside - loops, "edge"));
    if (guests) drawn.push(`and ${outOf(scene.dots.length - members, guests, "guest")}`);
    if (members < group.size)
      leftOut.push(counted(group.size - members, `less connected ${nodeNoun}`));
    if (loops) leftOut.push(counted(loops, "loop"));
  } else if (parts.length) {
    const members = parts.reduce((sum, disc) => sum + disc.nodes.length, 0);
    drawn.push(`holding ${outOf(members, group.size, nodeNoun)}`);
    if (guests) drawn.push(counted(guests, "guest"));
    if (scene.lines.length)
      drawn.push(`and ${outOf(scene.drawnLines.length, scene.lines.length, "link")} between them`);
    const weaker = scene.lines.length - scene.drawnLines.length;
    if (weaker) leftOut.push(`${counted(weaker, "weaker link")} (point at a disc for its own)`);
  }
  const fainter = scene.shares.length - scene.drawnShares.length;
  if (fainter) leftOut.push(`${whole(fainter)} of ${counted(scene.shares.length, "overlap")}`);
  if (across) leftOut.push(`${counted(across, "edge")} to the rest of the graph`);
  const { weightlessEdges, isSample, edges } = model.summary;
  if (isWhole && weightlessEdges) leftOut.push(`${counted(weightlessEdges, "edge")} of weight 0`);

  const held = model.graph.edgeCounts.reduce((sum, count) => sum + count, 0);
  return [
    drawn.length ? `Drawn: ${drawn.join(", ")}.` : "There is nothing to draw.",
    leftOut.length > 0 && `Left out: ${leftOut.join(", ")}.`,
    isSample &&
      `This page holds an even sample of ${whole(held)} of the ${whole(edges)} edges, and draws and counts only those.`,
  ]
    .filter((sentence) => sentence !== false)
    .join(" ");
}

/**
 * @param {Model} model
 * @param {Place} place
 * @param {Scene} scene
 */
export function captionOf(model, place, scene) {
  const {
    discs,
    dots,
    shares,
    colours: { regions },
  } = scene;
  const parts = partsAt(model, place);
  const kind = regions[0].level === place.scale ? "community" : "part";
  /** @type {[isShown: boolean, symbol: string, meaning: string][]} */
  const keys = [
    [discs.length > 0, "disc", "area shows the number of members"],
    [dots.length > 0, "dot", "a node, larger if better connected"],
    [dots.some(({ shape }) => shape === "bridge"), "bridge", "also in another community"],
    [dots.some(({ shape }) => shape === "guest"), "guest", "a guest from another community"],
    [
      shares.length > 0,
      "share",
      dots.length ? "leads to that community" : "overlap: shared members",
    ],
    [
      regions.length > 1 && regions !== parts,
      "colour",
      `colour shows the ${whole(regions.length)} groups of level ${regions[0].level}`,
    ],
    [
      regions.length > 1 && regions === parts && !discs.length,
      "colour",
      `colour shows the ${kind}`,
    ],
  ];
  const legend = keys
    .filter(([isShown]) => isShown)
    .map(([, symbol, meaning]) =>
      element("li", {}, element("span", { class: `symbol ${symbol}` }), meaning),
    );
  return [
    element("ul", { id: "legend" }, ...legend),
    element("p", { id: "drawn" }, drawnAndLeftOut(model, place, scene)),
  ];
}
