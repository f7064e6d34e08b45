// The chart of the communities' sizes, with both axes logarithmic.

import { byId, element, fill, note } from "../dom.js";
import { counted, whole } from "../words.js";

/** @import { Group } from "../data/groups.js" */

const COMPACT = new Intl.NumberFormat("en", { notation: "compact" });
/** With more bars than this, only every other one has room for its tick. */
const MOST_TICKS = 12;

/** @param {Group[]} communities */
export function showSizes(communities) {
  const sizes = communities.map(({ size }) => size).sort((a, b) => a - b);
  byId("sizes").hidden = sizes.length === 0;
  if (sizes.length === 0) return;
  const [smallest, largest] = [sizes[0], sizes[sizes.length - 1]];
  const octaveOf = (/** @type {number} */ size) => 31 - Math.clz32(size);
  const counts = Array.from({ length: Math.max(5, octaveOf(largest) + 1) }, () => 0);
  for (const size of sizes) counts[octaveOf(size)]++;

  const tallest = Math.log(2 * Math.max(...counts));
  const columns = counts.map((count, octave) => {
    const from = 2 ** octave;
    const range = octave ? `${whole(from)} to ${whole(2 * from - 1)} nodes` : "1 node";
    const text = `${counted(count, "community")} of ${range}`;
    const bar = element(
      "div",
      { class: "bar" },
      element("span", {}, count > 0 && COMPACT.format(count)),
    );
    bar.style.height = count ? `${(100 * Math.log(2 * count)) / tallest}%` : "0";
    const hasTick = counts.length <= MOST_TICKS || octave % 2 === 0;
    const tick =
      hasTick &&
      element("span", { class: "tick" }, from < 10_000 ? String(from) : COMPACT.format(from));
    return element("li", { title: text, "aria-label": text }, bar, tick);
  });

  const median = (sizes[(sizes.length - 1) >> 1] + sizes[sizes.length >> 1]) / 2;
  const spread =
    smallest === largest
      ? `${sizes.length > 1 ? "Each" : "The one"} community has ${counted(largest, "node")}.`
      : `From ${whole(smallest)} to ${whole(largest)} nodes; the median is ${whole(median)}.`;
  fill(
    byId("sizes"),
    element("h2", {}, "Sizes"),
    note(`${spread} Bars count the communities. Both axes are logarithmic.`),
    element("ol", { class: "histogram" }, ...columns),
    element("p", { class: "note axis" }, "Members"),
  );
}
