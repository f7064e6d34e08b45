// Writes names so that they stay text in a spreadsheet, by the rule of `quoting.rs`.

/** @param {string} name */
function guarded(name) {
  const bare = name.replace(/^[' ]+/, "");
  return /^[=+\-@\t\r\n]/.test(bare) && !/^-[0-9.]*$/.test(bare) ? `'${name}` : name;
}

/**
 * @param {string} name
 * @param {RegExp} special What would end the cell, were it not in quotes.
 */
function cellOf(name, special) {
  const text = guarded(name);
  return special.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * Some spreadsheets split at semicolons or tabs too, after which a formula could start.
 * @param {[name: string, ...figures: (string | number | boolean)[]][]} rows
 */
export function toCsv(rows) {
  return rows
    .map(([name, ...rest]) => `${[cellOf(name, /[",;\t\r\n]/), ...rest].join(",")}\n`)
    .join("");
}

/** @param {string[]} names One a line, as a spreadsheet takes a pasted column. */
export function toColumn(names) {
  return names.map((name) => `${cellOf(name, /["\t\r\n]/)}\n`).join("");
}
