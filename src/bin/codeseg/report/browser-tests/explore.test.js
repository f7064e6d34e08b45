// Finding one's way: clicks, keys, fingers, the search, the scales and the back button.

import assert from "node:assert/strict";
import { test } from "node:test";
import { towns } from "./graphs.js";
import {
  arrivesAt,
  assertTidy,
  clickLabel,
  detect,
  facts,
  open,
  PHONE,
  scratchFile,
  search,
  texts,
} from "./support.js";

/** @import { Page } from "playwright-core" */

// Too many nodes to draw at once: 30 towns, which are the communities, with streets as their parts.
const run = detect(scratchFile(towns(30)), "--communities=30");

/** @param {Page} page */
async function labelPlaces(page) {
  await texts(page, "#labels");
  return page.$$eval("#labels div", (labels) =>
    labels.map((label) => [label.textContent, label.style.left, label.style.top]),
  );
}

test("clicks lead from a community to a part to a node, and the back button leads out", async () => {
  const page = await open(run);
  assert.deepEqual(await texts(page, "#drawn"), [
    "Drawn: all 30 communities, holding all 720 nodes, and all 30 links between them.",
  ]);
  await assertTidy(page);

  await clickLabel(page, /^t7s/);
  await arrivesAt(page, "Community 7");
  assert.deepEqual(await facts(page, "#details"), {
    Members: "24",
    "Edges inside": "66",
    "Edges across its border": "2",
    Conductance: (2 / 134).toFixed(3),
  });
  assert.deepEqual(await texts(page, "#drawn"), [
    "Drawn: all 4 parts, all 24 members, all 66 edges. Left out: 2 edges to the rest of the graph.",
  ]);
  assert.deepEqual((await texts(page, "[aria-label='Linked to'] .number")).sort(), ["#6", "#8"]);

  await clickLabel(page, /^p30/);
  await arrivesAt(page, "Community 7", "Part 30");
  assert.deepEqual(
    (await texts(page, "#labels div")).sort(),
    [0, 1, 2, 3, 4, 5].map((house) => `t7s1h${house}`),
  );

  await clickLabel(page, "t7s1h2");
  await arrivesAt(page, "Community 7", "Part 30", "t7s1h2");
  assert.deepEqual((await texts(page, "[aria-label=Neighbours] .name")).sort(), [
    "t7s1h0",
    "t7s1h1",
    "t7s1h3",
    "t7s1h4",
    "t7s1h5",
    "t7s2h1",
  ]);

  await page.goBack();
  await arrivesAt(page, "Community 7", "Part 30");
  await page.goBack();
  await arrivesAt(page, "Community 7");
  await page.goForward();
  await page.click("#trail >> text=Whole graph");
  await arrivesAt(page);
});

test("each disc is painted under its label, in the colour of its row", async () => {
  const page = await open(run);
  const rows = await page.$$eval("#details .rows a", (links) =>
    links.map((link) => ({
      name: link.querySelector(".name")?.textContent?.split(",")[0],
      colour: link.querySelector("span")?.style.background.match(/\d+/g)?.map(Number) ?? [],
    })),
  );
  assert.equal(rows.length, 12);
  for (const { name, colour } of rows) {
    const painted = await page.locator("#labels div", { hasText: name }).evaluate((label) => {
      const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = /** @type {HTMLElement} */ (
        label
      );
      // Chromium warns of a canvas that is read again and again, so a copy is read.
      const copy = new OffscreenCanvas(1, 1).getContext("2d");
      const canvas = /** @type {HTMLCanvasElement} */ (document.getElementById("canvas"));
      copy?.drawImage(
        canvas,
        -Math.round(offsetLeft + offsetWidth / 2),
        -Math.round(offsetTop + offsetHeight / 2),
      );
      return [...(copy?.getImageData(0, 0, 1, 1).data ?? [])];
    });
    // A disc is a tint of its colour, so each channel keeps the same share of its way from white.
    const shares = colour.map((channel, index) => (255 - painted[index]) / (255 - channel));
    assert.ok(painted[3] > 200 && Math.min(...shares) > 0.5 && Math.max(...shares) < 0.8, name);
  }
});

test("the wheel and a drag move the map, which is as it was left on coming back", async () => {
  const page = await open(run);
  const whole = await labelPlaces(page);
  const box = await page.locator("#labels div", { hasText: /^t7s/ }).boundingBox();
  assert.ok(box);
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
  assert.match((await texts(page, "#tooltip strong"))[0], /^Community 7 · 24 nodes$/);
  await page.mouse.wheel(0, -700);
  await page.waitForSelector("#labels >> text=#7 · 24 nodes");
  const zoomed = await labelPlaces(page);
  assert.ok(zoomed.length < whole.length);
  await assertTidy(page);

  await page.mouse.down();
  await page.mouse.move(640, 400, { steps: 3 });
  await page.mouse.up();
  const dragged = await labelPlaces(page);
  assert.notDeepEqual(dragged, zoomed);
  await arrivesAt(page);

  await search(page, "#3");
  await arrivesAt(page, "Community 3");
  await page.goBack();
  await arrivesAt(page);
  assert.deepEqual(await labelPlaces(page), dragged);
  await page.click("#zoom-fit");
  assert.deepEqual(await labelPlaces(page), whole);
});

test("the search lands on a node in its community, and counts what it does not list", async () => {
  const page = await open(run, {}, "?find=S2H");
  assert.deepEqual(await texts(page, "#match-count"), ["180 nodes found; the first 50 are shown."]);
  await page.fill("#search", "nobody");
  assert.deepEqual(await texts(page, "#match-count"), ["No node has such a name."]);

  await search(page, "t21s0h5");
  await arrivesAt(page, "Community 21", "t21s0h5");
  assert.ok((await texts(page, "#labels div")).includes("t21s0h5"));
  assert.deepEqual(await facts(page, "#details"), { Edges: "6", "Within its community": "5" });
  await page.click("[aria-label=Neighbours] >> text=t22s3h5");
  await arrivesAt(page, "Community 22", "t22s3h5");
});

test("another scale changes every figure, and the chosen one stays marked", async () => {
  const page = await open(run);
  assert.deepEqual(await texts(page, "#scales [aria-current]"), [
    "Level 1 ★ chosen 30 communities",
  ]);
  await page.click("#scales >> text=120");
  await page.waitForSelector("#details >> text=120 communities");
  const figures = await facts(page, "#figures");
  const [level, count, , entropy, modularity] = await texts(page, "#why .marked > *");
  assert.deepEqual([level, count, figures.Communities], ["0", "120", "120"]);
  assert.equal(entropy, figures.Entropy.replace("bits", "lowest"));
  assert.equal(modularity, figures.Modularity);
  assert.deepEqual(await texts(page, "#scales a:has-text('★')"), [
    "Level 1 ★ chosen 30 communities",
  ]);
  assert.deepEqual(await texts(page, "[title='120 communities of 4 to 7 nodes'] .bar"), ["120"]);

  await page.goBack();
  await page.waitForSelector("#details >> text=30 communities");
  assert.equal(
    (await facts(page, "#figures")).Entropy,
    `${run.stats.entropy_bits.toFixed(4)} bits`,
  );
});

test("the keyboard alone searches, opens, zooms and goes up", async () => {
  const page = await open(run);
  await page.keyboard.type("/t4s1h");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await arrivesAt(page, "Community 4", "t4s1h1");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await arrivesAt(page, "Community 4");

  const whole = await labelPlaces(page);
  await page.focus("#canvas");
  for (const key of ["+", "ArrowLeft"]) {
    const before = await labelPlaces(page);
    await page.keyboard.press(key);
    assert.notDeepEqual(await labelPlaces(page), before);
  }
  await page.keyboard.press("0");
  assert.deepEqual(await labelPlaces(page), whole);
  await page.keyboard.press("Escape");
  await arrivesAt(page);
});

test("on a dark phone, a pinch zooms and a tap opens", async () => {
  const page = await open(run, { ...PHONE, colorScheme: "dark" });
  await assertTidy(page);
  assert.match(
    await page.$eval("#labels", (labels) => getComputedStyle(labels).color),
    /^rgb\(2\d\d, 2\d\d, 2\d\d\)$/,
  );
  const label = page.locator("#labels div").first();
  const [name, box] = [await label.textContent(), await label.boundingBox()];
  assert.ok(name && box);
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  const town = /^t(\d+)/.exec(name)?.[1];

  const fingers = await page.context().newCDPSession(page);
  const apart = (/** @type {number} */ by) => [
    { x, y: y - by },
    { x, y: y + by },
  ];
  await fingers.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: apart(5) });
  await fingers.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: apart(40) });
  await fingers.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  const zoomed = await page
    .locator("#labels div", { hasText: `#${town} · 24 nodes` })
    .boundingBox();
  assert.ok(zoomed);
  await arrivesAt(page);

  await page.touchscreen.tap(zoomed.x + zoomed.width / 2, zoomed.y + zoomed.height / 2);
  await arrivesAt(page, `Community ${town}`);
  await assertTidy(page);
});

test("an address that makes no sense shows the whole graph", async () => {
  for (const address of [
    "#scale=99&open=7.7&node=-1",
    "#open=0.99999&node=1e3",
    "#open=__proto__.length&%",
  ]) {
    await arrivesAt(await open(run, {}, address));
  }
});
