// The ladder from which --auto chose: each rung's score, and what went into it.

import { byId, element, fill, note } from "../dom.js";
import { counted, fixed, legible, listed, whole } from "../words.js";
import { barCells, barTable } from "./bars.js";

/** @import { Ladder, Rung, Summary } from "../data/payload.js" */

const RULE =
  "--auto climbs through ever coarser partitions, the rungs, and scores each as coverage × ∛lifetime × brevity.";
const GLOSSARY =
  "Coverage is the share of the weight inside communities. Lifetime is how many halvings of the resolution they last, and persistence is that on a scale from 0 to 1. Brevity is at most 2, and highest for the rung that tells all that the edges show and no more. Modularity is only for comparison. The levels of the switch are worked out afterwards, around the result, so they need not be rungs.";

/** @param {Summary} summary */
export function showLadder({ autoLevel, ladder, nodes }) {
  const card = byId("ladder");
  card.hidden = autoLevel === null;
  if (autoLevel === null) return;
  const heading = element("h2", {}, "How --auto chose");
  if (!ladder) {
    fill(card, heading, note("No connected component is large enough to divide."));
    return;
  }
  const component = ladder.components > 1 && note(componentOf(ladder, nodes));
  if (ladder.chosen === null) {
    fill(card, heading, component, note("Even the finest partition tried was one community."));
    return;
  }
  const story = note(
    `${RULE} ${outcomeOf(ladder, ladder.chosen)} The result is level ${autoLevel}.`,
  );
  fill(card, heading, component, story, rungTable(ladder), note(GLOSSARY));
}

/**
 * @param {Ladder} ladder
 * @param {number} allNodes
 */
function componentOf({ components, nodes, hub }, allNodes) {
  return `Each of the graph’s ${whole(components)} connected components is decided by itself. This is the ladder of the largest, which has ${whole(nodes)} of the ${whole(allNodes)} nodes, among them “${listed([legible(hub, 40)])}”. The figures below are of that component alone.`;
}

/**
 * @param {Ladder} ladder
 * @param {number} chosen
 */
function outcomeOf({ rungs, best, communities }, chosen) {
  const count = rungs[chosen].communities;
  const rung = `rung of ${counted(count, "community")}`;
  const choice =
    chosen === best
      ? `The ${rung} scores highest.`
      : `The ${rung} was chosen, as the finest that has nearly the same scale as the one that scores highest.`;
  if (communities === null) {
    return `${choice} But a random graph could be divided about as well, so the nodes were left as one community.`;
  }
  if (communities === count) return choice;
  return `${choice} Its nodes then moved once more, and ended in ${counted(communities, "community")}.`;
}

/** @param {Ladder} ladder */
function rungTable({ rungs, best, chosen, communities }) {
  const mark = communities === null ? " rejected" : " ★ chosen";
  const counts = rungs.map((rung, row) =>
    element(
      "th",
      { scope: "row" },
      whole(rung.communities),
      row === chosen && element("small", {}, mark),
    ),
  );
  const cellsOf = (/** @type {keyof Rung} */ figure) =>
    barCells(
      rungs.map((rung) => rung[figure]),
      (value) => fixed(value, 3),
      (row) => figure === "score" && row === best && "highest",
    );
  return barTable(
    "Rungs",
    [
      ["Communities", counts],
      ["Score", cellsOf("score")],
      ["Persistence", cellsOf("persistence")],
      ["Modularity", cellsOf("modularity")],
      ["Coverage", cellsOf("coverage")],
      ["Lifetime", cellsOf("lifetime")],
      ["Brevity", cellsOf("brevity")],
    ],
    chosen,
  );
}
