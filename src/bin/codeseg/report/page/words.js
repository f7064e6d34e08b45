// Numbers and names, as the page writes them.

const WHOLE = new Intl.NumberFormat("en");

/** @param {number} count */
export function whole(count) {
  return WHOLE.format(count);
}

/**
 * "1 node", "2,048 nodes", "3 communities".
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${whole(count)} ${count === 1 ? noun : `${noun.replace(/y$/, "ie")}s`}`;
}

/** @param {number} value Gives the nearest whole number, without a sign before a zero. */
export function rounded(value) {
  return Math.round(value) || 0;
}

/** @param {number} share Never rounded to none or to all. */
export function percent(share) {
  if (share > 0 && share < 0.005) return "<1%";
  return share < 1 && share >= 0.995 ? ">99%" : `${Math.round(100 * share)}%`;
}

/**
 * Without a sign before a zero.
 * @param {number} value
 * @param {number} decimals
 */
export function fixed(value, decimals) {
  return Number(value.toFixed(decimals)).toFixed(decimals);
}

/**
 * A name on one line, cut short after `most` characters.
 * @param {string} name
 */
export function legible(name, most = 120) {
  // Overrides of the writing direction would turn the text around the name too.
  const start = name.slice(0, 2 * most + 2).replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, " ");
  // A pile of accents would tower over the lines around it.
  const characters = [...start.replace(/(\p{M}{3})\p{M}+/gu, "$1")];
  if (characters.length > most || name.length > start.length)
    return `${characters.slice(0, most).join("")}…`;
  return start.trim() === "" ? `“${start}”` : characters.join("");
}

/** @param {string} name Gives it in quotes if it could be taken for a count. */
export function unlikeNumber(name) {
  return /^[\d\s.,+-]+$/.test(name) ? `“${name}”` : name;
}

/** @param {string[]} names Each keeps its own writing direction. */
export function listed(names) {
  return names.map((name) => (/^[ -~“”]*$/.test(name) ? name : `\u2068${name}\u2069`)).join(", ");
}
