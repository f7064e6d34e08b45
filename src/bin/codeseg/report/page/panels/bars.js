// Tables whose columns of figures are also bar charts.

import { element } from "../dom.js";

/** @import { Content } from "../dom.js" */

/**
 * A cell for each value, with a bar in proportion to the column's highest.
 * @param {(number | null)[]} values
 * @param {(value: number) => string} write
 * @param {(row: number) => string | false} remarkOn
 */
export function barCells(values, write, remarkOn = () => false) {
  const longest = Math.max(...values.map((value) => value ?? 0), Number.MIN_VALUE);
  return values.map((value, row) => {
    if (value === null) return element("td", {}, "–");
    const bar = element("div", { class: "bar" });
    bar.style.width = `${(100 * Math.max(0, value)) / longest}%`;
    const remark = remarkOn(row);
    return element(
      "td",
      { class: "figure" },
      element("span", {}, write(value)),
      remark && element("small", {}, ` ${remark}`),
      bar,
    );
  });
}

/**
 * In a narrow window the table scrolls by itself, and the page does not.
 * @param {string} name
 * @param {[heading: string, cells: Content[]][]} columns
 * @param {number | null} markedRow
 */
export function barTable(name, columns, markedRow) {
  const headings = columns.map(([heading]) => element("th", { scope: "col" }, heading));
  const rows = columns[0][1].map((_, row) =>
    element(
      "tr",
      { class: row === markedRow && "marked" },
      ...columns.map(([, cells]) => cells[row]),
    ),
  );
  return element(
    "div",
    { class: "bar-table", role: "region", "aria-label": name, tabindex: "0" },
    element(
      "table",
      {},
      element("thead", {}, element("tr", {}, ...headings)),
      element("tbody", {}, ...rows),
    ),
  );
}
