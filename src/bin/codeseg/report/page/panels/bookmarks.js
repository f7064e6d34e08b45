// Remembers how far the reader had come in the lists of each place, for when they return to it.

import { byId } from "../dom.js";
import { showRows } from "./rows.js";

/** @type {Map<string, { rows: number[], panelTop: number, pageTop: number }>} By address. */
const bookmarks = new Map();

function lists() {
  return [...byId("details").querySelectorAll("ol")];
}

/** @param {string} address That of the place which the panel still shows. */
export function leaveBookmark(address) {
  const rows = lists().map((list) => list.children.length);
  bookmarks.set(address, { rows, panelTop: byId("details").scrollTop, pageTop: scrollY });
}

/**
 * Opens the panel's lists as far as they were. Gives how far the page was scrolled, if the reader was here before.
 * @param {string} address
 */
export function returnToBookmark(address) {
  const bookmark = bookmarks.get(address);
  if (!bookmark) return undefined;
  for (const [index, list] of lists().entries()) showRows(list, bookmark.rows[index]);
  byId("details").scrollTop = bookmark.panelTop;
  return bookmark.pageTop;
}
