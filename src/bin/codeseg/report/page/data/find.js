// Finds nodes by name.

/** @import { Graph } from "./graph.js" */

/** What a keyboard types for the characters that have no accent to take off. */
const TYPED_AS = new Map(
  "ł:l ø:o đ:d ð:d ħ:h ı:i þ:th ß:ss æ:ae œ:oe ς:σ ‘:' ’:' ʼ:' ʻ:' “:\" ”:\" ‐:- –:- —:-"
    .split(" ")
    .map((pair) => [pair[0], pair.slice(2)]),
);

/** @param {string} text Without case, accents or typographic forms. */
function folded(text) {
  const lower = text.toLowerCase();
  return /^[ -~]*$/.test(lower)
    ? lower
    : lower
        .normalize("NFKD")
        .replace(/[\u0300-\u036f]/g, "")
        .replace(/\p{Cc}/gu, " ")
        .replace(/[^ -~]/g, (character) => TYPED_AS.get(character) ?? character);
}

export class NameIndex {
  /** @type {string[] | undefined} Made for the first search, so that the page opens sooner. */
  #names;

  /** @param {Graph} graph */
  constructor(graph) {
    this.graph = graph;
  }

  /**
   * The very name first, then those that differ in case, start with it, or hold it anywhere.
   * @param {string} query
   */
  find(query) {
    const { graph } = this;
    this.#names ??= Array.from({ length: graph.nodeCount }, (_, node) => folded(graph.name(node)));
    const wanted = folded(query.trim() || query);
    /** @type {number[][]} */
    const [same, alike, starting, holding] = [[], [], [], []];
    this.#names.forEach((name, node) => {
      const at = name.indexOf(wanted);
      if (at < 0) return;
      if (graph.name(node) === query) same.push(node);
      else if (name === wanted) alike.push(node);
      else (at === 0 ? starting : holding).push(node);
    });
    return same.concat(alike, starting, holding);
  }
}
