// Lists of groups and nodes, which are the map for a keyboard or a screen reader.

import { button, element, fill } from "../dom.js";
import { addressOf, partsAt, placeOfNode, tagOf } from "../place.js";
import { counted, legible, whole } from "../words.js";

/** @import { Group } from "../data/groups.js" */
/** @import { Model } from "../data/model.js" */
/** @import { Content } from "../dom.js" */
/** @import { GraphMap } from "../map/map.js" */
/** @import { Place } from "../place.js" */

const FIRST_ROWS = 12;
const MORE_ROWS = 100;

/** @type {WeakMap<Element, (count: number) => void>} For each paged list, what adds rows to it. */
const extenders = new WeakMap();

/**
 * Lengthens a paged list to so many rows.
 * @param {Element} list
 * @param {number} count
 */
export function showRows(list, count) {
  extenders.get(list)?.(Math.max(0, count - list.children.length));
}

/**
 * A list that starts short and counts the rest.
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => Content[]} rowOf
 */
export function pagedList(items, rowOf) {
  const list = element("ol", { class: "rows" });
  const more = button("", () => extend(MORE_ROWS)[0].querySelector("a")?.focus());
  const extend = (/** @type {number} */ count) => {
    const shown = list.children.length;
    const rows = items.slice(shown, shown + count).map((item) => element("li", {}, ...rowOf(item)));
    list.append(...rows);
    const left = items.length - list.children.length;
    more.hidden = left === 0;
    fill(more, left > MORE_ROWS ? `Show ${MORE_ROWS} more of ${whole(left)}` : `Show ${left} more`);
    return rows;
  };
  extend(FIRST_ROWS);
  extenders.set(list, extend);
  return element("div", {}, list, more);
}

/**
 * @template Item
 * @param {string} heading
 * @param {Item[]} items
 * @param {(item: Item) => Content} rowOf
 */
export function listSection(heading, items, rowOf) {
  const title = element("h3", {}, `${heading} `, element("small", {}, whole(items.length)));
  return (
    items.length > 0 &&
    element(
      "section",
      { "aria-label": heading },
      title,
      pagedList(items, (item) => [rowOf(item)]),
    )
  );
}

/** Makes the rows for one place. */
export class Rows {
  /**
   * @param {Model} model
   * @param {GraphMap} map
   */
  constructor(model, map) {
    this.model = model;
    this.map = map;
    const { colourOf } = map.view.scene.colours;
    this.colours = new Map(partsAt(model, map.place).map((part) => [part, colourOf(part.start)]));
    this.drawn = new Set(map.view.scene.dots.map(({ node }) => node));
  }

  /** @param {Group} group */
  group(group, remark = counted(group.size, "node")) {
    const swatch = element("span", { class: "swatch" });
    swatch.style.background = this.colours.get(group) ?? "";
    const number = element("span", { class: "number" }, tagOf(this.map.place.scale, group));
    const place = { scale: this.map.place.scale, group };
    return this.#row(
      place,
      group,
      [this.colours.has(group) && swatch, number],
      this.model.leaders(group),
      remark,
    );
  }

  /**
   * A node that is drawn is selected where it is; any other is gone to.
   * @param {number} node
   * @param {string} remark
   */
  node(node, remark) {
    const here = this.map.place;
    const place = this.drawn.has(node)
      ? { ...here, node }
      : placeOfNode(this.model, here.scale, node);
    return this.#row(place, node, [], legible(this.model.graph.name(node)), remark);
  }

  /**
   * @param {Place} place
   * @param {Group | number} subject
   * @param {Content[]} lead
   * @param {string} name
   * @param {string} remark
   */
  #row(place, subject, lead, name, remark) {
    const text = element(
      "span",
      { class: "name", title: name },
      element("bdi", { dir: typeof subject !== "number" && "ltr" }, name),
    );
    const row = element(
      "a",
      { href: addressOf(place) },
      ...lead,
      text,
      element("span", { class: "remark" }, remark),
    );
    row.onpointerenter = row.onfocus = () => this.map.highlight(subject);
    row.onpointerleave = row.onblur = () => this.map.highlight();
    return row;
  }
}
