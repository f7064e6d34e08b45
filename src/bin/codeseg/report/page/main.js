// Opens the report, and shows the place that the address names.

import { Model } from "./data/model.js";
import { unpack } from "./data/payload.js";
import { byId, fill } from "./dom.js";
import { captionOf } from "./map/caption.js";
import { GraphMap } from "./map/map.js";
import { leaveBookmark, returnToBookmark } from "./panels/bookmarks.js";
import { showBridges } from "./panels/bridges.js";
import { showDetails } from "./panels/details.js";
import { showFigures, showIntroduction } from "./panels/header.js";
import { showLadder } from "./panels/ladder.js";
import { showScales } from "./panels/scales.js";
import { Search } from "./panels/search.js";
import { showSizes } from "./panels/sizes.js";
import { showTrail, stepsTo } from "./panels/trail.js";
import { showVerdict } from "./panels/verdict.js";
import { addressOf, placeAt } from "./place.js";

/**
 * @param {Model} model
 * @param {GraphMap} map
 */
function showAddress(model, map) {
  const place = placeAt(model, location.hash);
  showVerdict(model.summary, place.scale);
  showFigures(model.summary, place.scale);
  showScales(model, place);
  showTrail(model, place);
  showSizes(model.levels[place.scale]);
  map.show(place);
  fill(byId("caption"), ...captionOf(model, place, map.view.scene));
  showDetails(model, map);
}

/**
 * Goes on from where the reader was, whose link may be gone or far down the page.
 * @param {Model} model
 * @param {GraphMap} map
 */
function follow(model, map) {
  const origin = document.activeElement?.closest("#scales, #modes, #why");
  const isFromList = Boolean(document.activeElement?.closest("#details li"));
  // Only an entry of the history that was shown before has a state.
  const isReturn = history.state !== null;
  history.replaceState("shown", "");
  leaveBookmark(addressOf(map.place));
  showAddress(model, map);
  const pageTop = returnToBookmark(addressOf(map.place));
  const next = origin?.querySelector("[aria-current]") ?? byId("details").querySelector("h2");
  if (next instanceof HTMLElement && document.activeElement !== byId("canvas")) {
    next.focus({ preventScroll: true });
  }
  const [panel, picture] = ["details", "map"].map((id) => byId(id).getBoundingClientRect());
  if (isReturn && pageTop !== undefined) {
    scrollTo(0, pageTop);
  } else if (isFromList && panel.top >= picture.bottom) {
    // In a narrow window the panel lies below the map, and the reader was reading the panel.
    byId("details").scrollIntoView();
  } else if (byId("whereabouts").getBoundingClientRect().top < 0 && origin !== byId("why")) {
    byId("explorer").scrollIntoView();
  }
}

async function openReport() {
  const summary = JSON.parse(byId("summary").textContent ?? "");
  const model = new Model(summary, await unpack(byId("payload").textContent ?? ""));
  byId("payload").remove();
  document.body.classList.remove("loading");
  showIntroduction(summary);
  showLadder(summary);
  showBridges(model);
  const map = new GraphMap(model, placeAt(model, location.hash));
  showAddress(model, map);
  byId("status").hidden = true;

  const search = new Search(model, () => map.place.scale);
  const query = new URLSearchParams(location.search).get("find");
  if (query !== null) search.begin(query);

  // The browser would scroll before the lists have their old length again.
  history.scrollRestoration = "manual";
  history.replaceState("shown", "");
  addEventListener("hashchange", () => follow(model, map));
  addEventListener("keydown", (event) => {
    if (event.target === byId("search") || event.ctrlKey || event.metaKey) return;
    const above = event.key === "Escape" && stepsTo(model, map.place).at(-2);
    if (above) location.hash = addressOf(above);
    if (event.key === "/") {
      event.preventDefault();
      search.begin();
    }
  });
}

openReport().catch((error) => {
  fill(byId("status"), `This browser cannot show the report: ${error}`);
  throw error;
});
