// The first thing on the page: whether the graph supports the communities of the level in view.

import { byId, element, fill } from "../dom.js";
import { counted, fixed, rounded } from "../words.js";

/** @import { Scale, Summary } from "../data/payload.js" */

/** Some tens of bits could be chance, so less evidence than this is called slight. */
const LEAST_FIRM_BITS = 100;
const LEAST_CLEAR_BITS_PER_EDGE = 0.5;

/** @param {Scale} scale */
export function isWeak({ evidence, couldBeChance }) {
  return evidence <= 0 || couldBeChance;
}

/**
 * @param {Summary} summary
 * @param {number} level
 * @returns {[finding: string, reason: string]}
 */
function verdictOn({ edges, linkedPairs, weightlessEdges, scales, autoLevel }, level) {
  if (edges === weightlessEdges) {
    return [
      "No communities.",
      `The graph has no edges${edges ? " that weigh anything" : ""}, so each node stands alone and is counted as one.`,
    ];
  }
  const { communities, evidence, couldBeChance, isUndivided } = scales[level];
  if (communities === 1) {
    return [
      "No communities.",
      level === autoLevel
        ? "No division of this graph stands out from chance, so it is given whole, as one. Any parts below could be an accident."
        : `Level ${level} holds the whole graph as one.`,
    ];
  }
  const bits = counted(rounded(evidence), "bit");
  const these = `the ${counted(communities, "community")} of level ${level}`;
  const only = isUndivided ? " They are just the graph’s connected components." : "";
  if (evidence <= 0) {
    return [
      "Weak or no structure.",
      `The evidence is ${bits}: ${these} describe the graph no better than having none.${only} A small graph may be too small to tell.`,
    ];
  }
  if (couldBeChance) {
    return [
      "Weak or no structure.",
      `The evidence is ${bits}, but ${these} could be chance: a random graph with the same degrees and weights can be divided about as well.`,
    ];
  }
  const perEdge = evidence / Math.max(linkedPairs, 1);
  const saving = `The evidence is ${bits} for ${these}, or ${fixed(perEdge, 2)} for each ${linkedPairs < edges ? "linked pair" : "edge"}.${only}`;
  if (evidence < LEAST_FIRM_BITS) {
    return ["Slight evidence of structure.", `${saving} Some tens of bits could be chance.`];
  }
  if (perEdge < LEAST_CLEAR_BITS_PER_EDGE) {
    return [
      "Real but faint structure.",
      `${saving} That is more than chance, but less than clear communities give.`,
    ];
  }
  return ["Evidence of structure.", saving];
}

/**
 * Good news is shown too. A line that came and went would make the page jump at each switch.
 * @param {Summary} summary
 * @param {number} level
 */
export function showVerdict(summary, level) {
  const [finding, reason] = verdictOn(summary, level);
  const verdict = byId("verdict");
  verdict.hidden = false;
  verdict.classList.toggle("warning", isWeak(summary.scales[level]));
  fill(verdict, element("strong", {}, finding), ` ${reason}`);
}
