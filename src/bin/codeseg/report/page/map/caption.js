// Says what the map shows, how its layout can mislead, and what it leaves out.

import { holds } from "../data/groups.js";
import { countEdges } from "../data/links.js";
import { element } from "../dom.js";
import { partsAt } from "../place.js";
import { counted, whole } from "../words.js";
import { KIN_PULL } from "./marks.js";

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
  const edgeNoun = model.summary.negativeEdges ? "positive edge" : "edge";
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
    drawn.push(outOf(members, group.size, nodeNoun), outOf(edges, inside - loops, edgeNoun));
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
  if (across) leftOut.push(`${counted(across, edgeNoun)} to the rest of the graph`);
  const { weightlessEdges, negativeEdges, layers, isSample, edges } = model.summary;
  const inNoLayer = layers.some(([, share]) => share === 0) ? " or in a layer left out" : "";
  if (isWhole && weightlessEdges)
    leftOut.push(`${counted(weightlessEdges, "edge")} of weight 0${inNoLayer}`);
  if (negativeEdges)
    leftOut.push(`the graph’s ${counted(negativeEdges, "negative edge")}, between foes`);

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
 * "community" or "part", for the groups whose colours show.
 * @param {Place} place
 * @param {Scene} scene
 */
function regionNoun({ scale }, { colours }) {
  return colours.regions[0].level < scale ? "part" : "community";
}

/**
 * @param {Place} place
 * @param {Scene} scene
 */
function colourKey(place, scene) {
  const { regions, isBorrowed, colourCount } = scene.colours;
  if (regions.length < 2) return "";
  const all = counted(regions.length, regionNoun(place, scene));
  const isEnough = colourCount === regions.length;
  if (isBorrowed) {
    const lenders = `${all} of level ${regions[0].level}`;
    return isEnough
      ? `colour shows the ${lenders}`
      : `colour shows ${colourCount} of the ${lenders}; the rest are grey`;
  }
  if (!isEnough) return `colours repeat, so one colour is not one ${regionNoun(place, scene)}`;
  return scene.discs.length ? "" : `colour shows the ${regionNoun(place, scene)}`;
}

/**
 * The layout is told the communities, so the picture cannot be evidence for them.
 * @param {Place} place
 * @param {Scene} scene
 */
function layoutBias(place, scene) {
  const { regions, isBorrowed } = scene.colours;
  if (regions.length < 2) return "";
  const noun = regionNoun(place, scene);
  const region = isBorrowed ? `${noun} of level ${regions[0].level}` : noun;
  const means =
    scene.discs.length && !isBorrowed
      ? `gathers each ${noun} in a disc`
      : `pulls ${KIN_PULL} times harder on links within one ${region}`;
  return `The layout ${means}, so even a random graph would show clean clusters. Go by the evidence.`;
}

/**
 * @param {Model} model
 * @param {Place} place
 * @param {Scene} scene
 */
export function captionOf(model, place, scene) {
  const { discs, dots, shares } = scene;
  const [colours, bias] = [colourKey(place, scene), layoutBias(place, scene)];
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
    [colours !== "", "colour", colours],
  ];
  const legend = keys
    .filter(([isShown]) => isShown)
    .map(([, symbol, meaning]) =>
      element("li", {}, element("span", { class: `symbol ${symbol}` }), meaning),
    );
  return [
    element("ul", { id: "legend" }, ...legend),
    bias !== "" && element("p", { id: "bias" }, bias),
    element("p", { id: "drawn" }, drawnAndLeftOut(model, place, scene)),
  ];
}
