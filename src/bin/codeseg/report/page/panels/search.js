// The search box: a combobox of nodes, and of a community for "#12".

import { NameIndex } from "../data/find.js";
import { byId, element, fill } from "../dom.js";
import { addressOf, placeOfNode, titleOf } from "../place.js";
import { counted, legible, whole } from "../words.js";

/** @import { Model } from "../data/model.js" */
/** @import { Place } from "../place.js" */

const MOST_MATCHES = 50;

export class Search {
  #input = /** @type {HTMLInputElement} */ (byId("search"));
  /** @type {{ place: Place, option: HTMLElement }[]} */
  #matches = [];
  #active = 0;

  /**
   * @param {Model} model
   * @param {() => number} scale That in view.
   */
  constructor(model, scale) {
    this.model = model;
    this.scale = scale;
    this.index = new NameIndex(model.graph);
    this.#input.oninput = this.#input.onfocus = () => this.#update();
    this.#input.onblur = () => this.#setOpen(false);
    this.#input.onkeydown = (event) => this.#onKey(event);
    // Otherwise the box would lose the focus, and close, before the click.
    byId("results").onmousedown = (event) => event.preventDefault();
  }

  /** @param {string} [query] */
  begin(query = this.#input.value) {
    this.#input.value = query;
    this.#input.focus();
    this.#input.select();
    this.#update();
  }

  #update() {
    const { model } = this;
    const [query, scale] = [this.#input.value, this.scale()];
    const number = /^#(\d+)$/.exec(query.trim());
    const group = number ? model.byId[scale].get(Number(number[1])) : undefined;
    const nodes = query ? this.index.find(query) : [];

    const found = nodes.slice(0, MOST_MATCHES).map((node) => ({
      place: placeOfNode(model, scale, node),
      name: legible(model.graph.name(node)),
      remark: `in #${model.homeOf(scale, node).id}`,
    }));
    if (group)
      found.unshift({
        place: { scale, group },
        name: titleOf(scale, group),
        remark: counted(group.size, "node"),
      });
    this.#matches = found.map(({ place, name, remark }, index) => {
      const text = element("span", { class: "name" }, element("bdi", {}, name));
      const option = element(
        "li",
        { role: "option", id: `match-${index}` },
        text,
        element("span", { class: "remark" }, remark),
      );
      option.onclick = () => this.#choose(place);
      return { place, option };
    });

    fill(byId("matches"), ...this.#matches.map(({ option }) => option));
    const tally = nodes.length
      ? `${counted(nodes.length, "node")} found`
      : "No node has such a name";
    const rest = nodes.length > MOST_MATCHES ? `; the first ${whole(MOST_MATCHES)} are shown` : "";
    fill(byId("match-count"), (!group || nodes.length > 0) && `${tally}${rest}.`);
    this.#setOpen(query !== "");
    this.#activate(0);
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const count = this.#matches.length;
    if (event.isComposing || byId("results").hidden) return;
    if (event.key === "Escape") this.#setOpen(false);
    else if (event.key === "Enter" && count) this.#choose(this.#matches[this.#active].place);
    else if (event.key === "ArrowDown" && count) this.#activate((this.#active + 1) % count);
    else if (event.key === "ArrowUp" && count) this.#activate((this.#active + count - 1) % count);
    else return;
    event.preventDefault();
  }

  /** @param {number} active */
  #activate(active) {
    this.#active = active;
    this.#matches.forEach(({ option }, index) => {
      option.setAttribute("aria-selected", String(index === active));
    });
    const option = this.#matches[active]?.option;
    this.#input.setAttribute("aria-activedescendant", option?.id ?? "");
    option?.scrollIntoView({ block: "nearest" });
  }

  /** @param {Place} place */
  #choose(place) {
    this.#input.blur();
    location.hash = addressOf(place);
  }

  /** @param {boolean} isOpen */
  #setOpen(isOpen) {
    byId("results").hidden = !isOpen;
    this.#input.setAttribute("aria-expanded", String(isOpen));
  }
}
