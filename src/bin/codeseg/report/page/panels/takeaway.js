// Copies or downloads the members of what is open.

import { toColumn, toCsv } from "../data/csv.js";
import { holds } from "../data/groups.js";
import { button, element, fill } from "../dom.js";
import { titleOf } from "../place.js";
import { counted } from "../words.js";

/** @import { Group } from "../data/groups.js" */
/** @import { Model } from "../data/model.js" */
/** @import { Place } from "../place.js" */

/**
 * @param {Model} model
 * @param {Group} group
 */
function everyoneIn(model, group) {
  return model.bestConnected(group).concat(model.guestsOf(group).map(({ node }) => node));
}

/**
 * With the columns of `--format csv`, so that `score` and `--start` can read it.
 * @param {Model} model
 * @param {Place} place
 */
function tableOf(model, place) {
  const { group } = place;
  const { overlappingNodes, chosen } = model.summary;
  // A community of the chosen level keeps its guests when it is seen as a part of a coarser one.
  const scale = overlappingNodes !== null && group.level === chosen ? chosen : place.scale;
  const hasOverlap = overlappingNodes !== null && scale === chosen;
  const groups = group === model.whole ? model.byId[scale].values() : [group];
  /** @type {Parameters<typeof toCsv>[0]} */
  const rows = [["id", "community", ...(hasOverlap ? ["strength", "home"] : [])]];
  for (const listed of groups) {
    const community = listed.level === scale ? listed : model.homeOf(scale, listed.start);
    for (const node of everyoneIn(model, listed)) {
      const share = model.sharesOf(scale, node).find((share) => share.group === community);
      const overlap = [Number((share?.strength ?? 1).toPrecision(6)), holds(community, node)];
      rows.push([model.graph.name(node), community.id, ...(hasOverlap ? overlap : [])]);
    }
  }
  return toCsv(rows);
}

/**
 * @param {Model} model
 * @param {Place} place
 */
export function takeawayButtons(model, place) {
  const { scale, group } = place;
  const outcome = element("span", { class: "note", role: "status" });
  const copy = async () => {
    const names = everyoneIn(model, group).map((node) => model.graph.name(node));
    try {
      await navigator.clipboard.writeText(toColumn(names));
      fill(outcome, `Copied ${counted(names.length, "name")}.`);
    } catch {
      fill(outcome, "The browser does not allow copying here. Download them instead.");
    }
  };
  const download = () => {
    const title = group === model.whole ? "communities" : titleOf(scale, group);
    const href = URL.createObjectURL(new Blob([tableOf(model, place)], { type: "text/csv" }));
    element("a", { href, download: `${title.toLowerCase().replace(" ", "-")}.csv` }).click();
    // Some browsers fetch it only once the reader has chosen a folder.
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  const copyButton = group !== model.whole && button("Copy names", copy);
  return element(
    "div",
    { class: "actions" },
    copyButton,
    button("Download CSV", download),
    outcome,
  );
}
