// The panel beside the map: the whole graph, the open group, or the selected node.

import { holds, largestFirst, membersOf, partsOf } from "../data/groups.js";
import { countEdges, linkedGroups, tallyLinks } from "../data/links.js";
import { byId, element, fill, note, terms } from "../dom.js";
import { titleOf } from "../place.js";
import { counted, fixed, legible, percent, whole } from "../words.js";
import { listSection, Rows } from "./rows.js";
import { takeawayButtons } from "./takeaway.js";

/** @import { Tally } from "../data/links.js" */
/** @import { Model } from "../data/model.js" */
/** @import { Content, Fact } from "../dom.js" */
/** @import { GraphMap } from "../map/map.js" */
/** @import { Place } from "../place.js" */

/** A name may be of any length, and the panel's heading is where most of it can be read. */
const HEADING_CHARACTERS = 200;

/**
 * @param {Model} model
 * @param {GraphMap} map
 */
export function showDetails(model, map) {
  const { place } = map;
  const rows = new Rows(model, map);
  const describe = place.group === model.whole ? describeGraph : describeGroup;
  const panel = byId("details");
  fill(
    panel,
    ...(place.node === undefined
      ? describe(model, place, rows)
      : describeNode(model, place, rows, place.node)),
  );
  panel.scrollTop = 0;
}

/**
 * @param {string} title
 * @param {Content} subtitle
 * @param {Fact[]} facts
 */
function opening(title, subtitle, facts) {
  return [
    element("h2", { tabindex: "-1" }, element("bdi", {}, title)),
    note(subtitle),
    element("dl", {}, ...terms(facts)),
  ];
}

/**
 * @param {Model} model
 * @param {string} term
 * @param {number} count
 * @returns {Fact}
 */
function edgeFact({ summary }, term, count) {
  const limits = [summary.negativeEdges > 0 && "positive", summary.isSample && "sample"];
  const remark = limits.filter(Boolean).join(", ");
  return [remark ? `${term} (${remark})` : term, whole(count)];
}

/**
 * @param {Model} model
 * @param {Omit<Tally, "forward">} tally
 */
function amountOf({ summary }, { weight, edges }) {
  if (!summary.isWeighted) return counted(edges, "edge");
  const sum = Number((weight * summary.weightUnit).toPrecision(5));
  // Each edge's weight is finite, but their sum need not be.
  if (sum === Infinity) return "weight over 1e+308";
  return `weight ${sum >= 1000 && sum < 1e12 ? whole(sum) : sum}`;
}

/**
 * @param {Model} model
 * @param {Place} place
 * @param {Rows} rows
 */
function describeGraph(model, place, rows) {
  const communities = largestFirst(model.levels[place.scale]);
  const { inside, across } = countEdges(model.graph, communities);
  return [
    ...opening(
      counted(communities.length, "community"),
      communities.length > 0 && "Named by their best-connected members. Open one to look inside.",
      [edgeFact(model, "Edges inside", inside), edgeFact(model, "Edges between", across / 2)],
    ),
    takeawayButtons(model, place),
    listSection("Communities", communities, (group) => rows.group(group)),
  ];
}

/**
 * @param {Model} model
 * @param {Place} place
 * @param {Rows} rows
 */
function describeGroup(model, place, rows) {
  const { scale, group } = place;
  const { graph } = model;
  const { inside, across } = countEdges(graph, [group]);
  const guests = model.guestsOf(group);
  const memberRow = (/** @type {number} */ node) => {
    const [within] = tallyLinks(graph, [node], (other) =>
      other !== node && holds(group, other) ? group : undefined,
    );
    return rows.node(node, `${amountOf(model, within?.[1] ?? { weight: 0, edges: 0 })} inside`);
  };
  const parts = listSection("Parts", largestFirst(partsOf(group)), (part) => rows.group(part));
  const members = listSection("Members", model.bestConnected(group), memberRow);
  const linked = linkedGroups(graph, membersOf(group), group, model.levels[group.level]);
  return [
    ...opening(titleOf(scale, group), model.leaders(group), [
      ["Members", whole(group.size)],
      guests.length > 0 && ["Guests", whole(guests.length)],
      edgeFact(model, "Edges inside", inside),
      edgeFact(model, "Edges across its border", across),
      ["Conductance", fixed(group.conductance, 3)],
    ]),
    takeawayButtons(model, place),
    ...(place.asNodes ? [members, parts] : [parts, members]),
    listSection("Guests", guests, ({ node, strength }) =>
      rows.node(node, `${percent(strength)} here`),
    ),
    listSection("Linked to", linked, ([other, tally]) => rows.group(other, amountOf(model, tally))),
  ];
}

/**
 * @param {Model} model
 * @param {Place} place
 * @param {Rows} rows
 * @param {number} node
 */
function describeNode(model, { scale }, rows, node) {
  const { graph, summary } = model;
  const home = model.homeOf(scale, node);
  const links = tallyLinks(graph, [node], (other) => other);
  const edgesOf = (/** @type {typeof links} */ some) =>
    some.reduce((sum, [, { edges }]) => sum + edges, 0);
  const neighbourRow = (/** @type {(typeof links)[number]} */ [other, tally]) => {
    const way =
      tally.forward === tally.weight ? "outgoing" : tally.forward > 0 ? "both ways" : "incoming";
    const remarks = [
      !holds(home, other) && `in #${model.homeOf(scale, other).id}`,
      model.isDirected && way,
      (summary.isWeighted || tally.edges > 1) && amountOf(model, tally),
    ];
    return rows.node(other, remarks.filter(Boolean).join(" · "));
  };
  const isHome = (/** @type {number} */ other) => Number(holds(home, other));
  const neighbours = links
    .filter(([other]) => other !== node)
    .sort(([a], [b]) => isHome(b) - isHome(a));
  const shares = model.sharesOf(scale, node);
  const linked = linkedGroups(graph, [node], home, model.levels[scale]);
  return [
    ...opening(legible(graph.name(node), HEADING_CHARACTERS), `A node of community ${home.id}`, [
      edgeFact(model, "Edges", edgesOf(links)),
      edgeFact(
        model,
        "Within its community",
        edgesOf(links.filter(([other]) => holds(home, other))),
      ),
      summary.negativeEdges > 0 && ["Negative edges (not drawn)", whole(graph.foes[node])],
    ]),
    shares.length
      ? listSection("Belongs to", shares, ({ group, strength }) =>
          rows.group(group, `${group === home ? "home, " : ""}${percent(strength)}`),
        )
      : listSection("Belongs to", [home], (group) => rows.group(group)),
    listSection("Linked to", linked, ([other, tally]) => rows.group(other, amountOf(model, tally))),
    listSection("Neighbours", neighbours, neighbourRow),
  ];
}
