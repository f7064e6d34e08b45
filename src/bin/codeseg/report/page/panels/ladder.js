// The ladder from which --auto chose: each rung's score, and what went into it.

import { byId, element, fill, note } from "../dom.js";
import { counted, fixed, legible, listed, whole } from "../words.js";
import { barCells, barTable } from "./bars.js";

/** @import { Ladder, Outcome, Rung, Summary } from "../data/payload.js" */

const GLOSSARY =
  "Coverage is the share of the weight inside communities. Lifetime is how many halvings of the resolution they last, and persistence is that on a scale from 0 to 1. Density is the share of a community’s pairs that are linked, judged by their weight. Evidence is the bits that the communities save in a description of the graph, less the bits that specify them. The figures are from before the nodes’ last moves, and ignore direction and loops. The levels of the switch are made to nest round the result, so they need not equal any rung.";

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
  if (!ladder.rungs.length) {
    fill(card, heading, component, note("Even the finest partition tried was one community."));
    return;
  }
  const story = note(`${ruleOf(ladder)} ${outcomeOf(ladder)} The result is level ${autoLevel}.`);
  fill(card, heading, component, story, rungTable(ladder), note(GLOSSARY));
}

/** @param {Ladder} ladder */
function ruleOf({ rule, byCliques }) {
  const share = Math.round(100 * rule.leastModularity);
  const start = `--auto climbs through ever coarser partitions, the rungs. Only those with ${share}% of the highest modularity count.`;
  const cliques = `cliques, with a density of ${rule.cliqueDensity} or more and a lifetime above ${rule.cliqueLifetime}`;
  if (byCliques) {
    return `${start} Some of them are ${cliques}. So only those are scored, by modularity × lifetime.`;
  }
  return `${start} None of them is ${cliques}. So a rung’s score is its modularity, times 1 plus whatever lifetime × coverage is above ${rule.firmLifetime}.`;
}

/**
 * @param {Ladder} ladder
 * @param {number} allNodes
 */
function componentOf({ components, nodes, hub }, allNodes) {
  return `Each of the graph’s ${whole(components)} connected components is decided by itself. This is the ladder of the largest, which has ${whole(nodes)} of the ${whole(allNodes)} nodes, among them “${listed([legible(hub, 40)])}”. The figures below are of that component alone.`;
}

/** @param {Ladder} ladder */
function outcomeOf({ rungs, outcome }) {
  if (!outcome) return "No rung has a modularity above 0, so the nodes were left as one community.";
  const { best, byEvidence, chosen } = outcome;
  const named = (/** @type {number} */ rung) =>
    `rung of ${counted(rungs[rung].communities, "community")}`;
  const steps = [];
  if (rungs[best].score === null) {
    steps.push(
      `No rung has a modularity above 0, so the ${named(chosen)} was chosen, as the coarsest.`,
    );
  } else {
    steps.push(`The ${named(best)} scores highest.`);
  }
  if (byEvidence !== null) {
    const fault =
      byEvidence > best
        ? "cuts large, sparse communities into pieces by chance"
        : "joins small communities that have nothing in common";
    steps.push(
      `But modularity ${fault}, so the ${named(byEvidence)} took its place, for having the most evidence.`,
    );
  }
  if (chosen !== (byEvidence ?? best)) {
    steps.push(`The ${named(chosen)} was chosen, as the finest that has nearly the same scale.`);
  }
  return [...steps, ...stepsAfter(rungs, outcome)].join(" ");
}

/**
 * @param {Rung[]} rungs
 * @param {Outcome} outcome
 */
function stepsAfter(rungs, { chosen, hasStart, kept }) {
  if (!kept) {
    return [
      "But a random graph could be divided about as well, so the nodes were left as one community.",
    ];
  }
  const { moved, communities } = kept;
  const count = rungs[kept.rung].communities;
  const steps = [];
  if (kept.rung !== chosen) {
    steps.push(
      `But a random graph could be divided about as well, so the coarser rung with the most evidence was taken, that of ${whole(count)}.`,
    );
  }
  const ending = `ended in ${counted(moved, "community")}.`;
  if (hasStart) {
    steps.push(
      `The communities of --start were brought to that scale, unless chance could explain them, and the nodes ${ending}`,
    );
  } else if (moved !== count) {
    steps.push(`Its nodes then moved once more, and ${ending}`);
  }
  if (communities !== moved) steps.push(`--min-size merged them into ${whole(communities)}.`);
  return steps;
}

/** @param {Ladder} ladder */
function rungTable({ rungs, outcome }) {
  const mark = outcome?.kept ? " ★ chosen" : " rejected";
  const marked = outcome?.kept?.rung ?? outcome?.chosen ?? null;
  const counts = rungs.map((rung, row) =>
    element(
      "th",
      { scope: "row" },
      whole(rung.communities),
      row === marked && element("small", {}, mark),
    ),
  );
  const cellsOf = (/** @type {keyof Rung} */ figure, digits = 3) =>
    barCells(
      rungs.map((rung) => rung[figure]),
      (value) => fixed(value, digits),
      (row) => figure === "score" && row === outcome?.best && "highest",
    );
  return barTable(
    "Rungs",
    [
      ["Communities", counts],
      ["Score", cellsOf("score")],
      ["Modularity", cellsOf("modularity")],
      ["Lifetime", cellsOf("lifetime")],
      ["Coverage", cellsOf("coverage")],
      ["Density", cellsOf("density")],
      ["Evidence", cellsOf("evidence", 0)],
      ["Persistence", cellsOf("persistence")],
    ],
    marked,
  );
}
