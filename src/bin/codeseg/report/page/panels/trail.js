// The breadcrumb, and the switch between discs and nodes.

import { byId, element, fill } from "../dom.js";
import { MOST_DOTS } from "../map/scene.js";
import { addressOf, partsAt, titleOf, trailTo } from "../place.js";
import { legible } from "../words.js";

/** @import { Model } from "../data/model.js" */
/** @import { Content } from "../dom.js" */
/** @import { Place } from "../place.js" */

/**
 * @param {Place} place
 * @param {boolean} isCurrent
 * @param {Content[]} contents
 */
export function placeLink(place, isCurrent, ...contents) {
  return element("a", { href: addressOf(place), "aria-current": isCurrent && "true" }, ...contents);
}

/**
 * The places that lead to this one, and itself.
 * @param {Model} model
 * @param {Place} place
 * @returns {Place[]}
 */
export function stepsTo(model, place) {
  const { scale, node } = place;
  const above = trailTo(model, place)
    .slice(0, -1)
    .map((group) => ({ scale, group }));
  return [...above, { ...place, node: undefined }, ...(node === undefined ? [] : [place])];
}

/**
 * @param {Model} model
 * @param {Place} place
 */
export function showTrail(model, place) {
  const { scale, group, asNodes = false } = place;
  const titles = trailTo(model, place).map((step) => titleOf(scale, step));
  // Each level numbers its own parts, so two on one trail may have the same number.
  const distinctTitleOf = (/** @type {Place["group"]} */ step) => {
    const title = titleOf(scale, step);
    const isShared = titles.indexOf(title) !== titles.lastIndexOf(title);
    return isShared ? `${title} of level ${step.level}` : title;
  };
  const crumbs = stepsTo(model, place).map((step, index, steps) => {
    const title =
      step.node === undefined
        ? distinctTitleOf(step.group)
        : legible(model.graph.name(step.node), 30);
    return element(
      "li",
      {},
      placeLink(step, index === steps.length - 1, element("bdi", {}, title)),
    );
  });
  fill(byId("trail"), ...crumbs);

  const isWhole = group === model.whole;
  const [discs, nodes] = isWhole ? ["Communities", "Nodes"] : ["Parts", "Members"];
  byId("modes").hidden = partsAt(model, place).length === 0 || (isWhole && group.size > MOST_DOTS);
  fill(
    byId("modes"),
    placeLink({ scale, group }, !asNodes, discs),
    placeLink({ ...place, asNodes: true }, asNodes, nodes),
  );
}
