// Makes and finds elements. Strings only ever become text nodes, so no name can become markup.

/** @typedef {Node | string | false | undefined} Content What is false or undefined is left out. */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | false>} attributes
 * @param {Content[]} contents
 */
export function element(tag, attributes = {}, ...contents) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false) made.setAttribute(name, value);
  }
  fill(made, ...contents);
  return made;
}

/**
 * @param {Element} parent
 * @param {Content[]} contents
 */
export function fill(parent, ...contents) {
  parent.replaceChildren(
    ...contents.filter((content) => content !== false && content !== undefined),
  );
}

/** @param {string} id */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/** @param {Content[]} contents */
export function note(...contents) {
  return element("p", { class: "note" }, ...contents);
}

/**
 * @param {string} label
 * @param {() => void} act
 */
export function button(label, act) {
  const made = element("button", { type: "button" }, label);
  made.addEventListener("click", act);
  return made;
}

/** @typedef {[term: string, value: Content] | false} Fact */

/** @param {Fact[]} facts The entries of a description list. */
export function terms(facts) {
  return facts
    .filter((fact) => fact !== false)
    .map(([term, value]) => element("div", {}, element("dt", {}, term), element("dd", {}, value)));
}
