// The map's labels, colours and sizes, and what its caption says of them.

import assert from "node:assert/strict";
import { test } from "node:test";
import { numberedCliques, randomGraph, towns } from "./graphs.js";
import { detect, open, scratchFile, switchTo, texts } from "./support.js";

/** @import { Page } from "playwright-core" */

/**
 * The colour of each community in the list, by its number.
 * @param {Page} page
 */
async function swatches(page) {
  while (await page.isVisible("#details .rows + button")) {
    await page.click("#details .rows + button");
  }
  const rows = await page.$$eval("#details .rows a", (links) =>
    links.map((link) => ({
      id: Number(link.querySelector(".number")?.textContent?.slice(1)),
      colour: link.querySelector("span")?.style.background,
    })),
  );
  return new Map(rows.map(({ id, colour }) => [id, colour]));
}

test("the caption warns that the layout makes clusters of its own", async () => {
  const run = detect(scratchFile(randomGraph(200, 1000)), "--communities=6");
  assert.match(
    await (await open(run)).innerText("#bias"),
    /gathers each community in a disc, so even a random graph would show clean clusters/,
  );
  assert.match(
    await (await open(run, {}, "#nodes")).innerText("#bias"),
    /pulls 6 times harder on links within one community, so even a random graph/,
  );
});

test("a number beside a community is its size, and a name that is a number is quoted", async () => {
  const page = await open(detect(scratchFile(numberedCliques([9, 7, 5])), "--auto"));
  assert.deepEqual((await texts(page, "#labels .of-disc")).sort(), [
    "#0 · 9 nodes",
    "#1 · 7 nodes",
    "#2 · 5 nodes",
  ]);
  assert.equal((await texts(page, "#details .name"))[0], "“100”, “101”, “102”");

  const large = await open(detect(scratchFile(numberedCliques(Array(40).fill(20))), "--auto"));
  const names = await texts(large, "#labels .of-disc :first-child");
  assert.ok(names.length > 0 && names.every((name) => /^“\d+”/.test(name)), `${names}`);
});

test("a community and its largest part have one colour, and no other has it", async () => {
  const graph = scratchFile(numberedCliques([5, 12, 6, 7, 11, 8, 13, 4, 10, 9, 14, 15]));
  const flags = ["--communities=4"];
  const page = await open(detect(graph, ...flags));
  const levels = [];
  for (const level of (await texts(page, "#scales a")).keys()) {
    await switchTo(page, level);
    const { communities } = detect(graph, ...flags, `--level=${level}`);
    const colours = await swatches(page);
    assert.equal(new Set(colours.values()).size, communities.length);
    levels.push({ communities, colours });
  }
  assert.ok(levels.length > 1);
  for (const [below, { communities, colours }] of levels.slice(1).entries()) {
    for (const { id, members } of communities) {
      const [largest] = levels[below].communities
        .filter((part) => members.includes(part.members[0]))
        .sort((a, b) => b.members.length - a.members.length);
      assert.equal(levels[below].colours.get(largest.id), colours.get(id));
    }
  }
});

test("the legend promises no more colours than there are", async () => {
  const graph = scratchFile(towns(45));
  const run = detect(graph, "--communities=45", "--level=0");
  const page = await open(run);
  assert.equal(
    (await texts(page, "#legend li")).at(-1),
    "colour shows 16 of the 45 communities of level 1; the rest are grey",
  );
  const streets = await swatches(page);
  await switchTo(page, 1);
  assert.equal(
    (await texts(page, "#legend li")).at(-1),
    "colours repeat, so one colour is not one community",
  );

  const townColours = await swatches(page);
  /** @type {Map<string | undefined, Set<number>>} */
  const townsByColour = new Map();
  for (const { id, members } of run.communities) {
    const [colour, town] = [streets.get(id), parseInt(members[0].slice(1), 10)];
    townsByColour.set(colour, (townsByColour.get(colour) ?? new Set()).add(town));
  }
  const single = [...townsByColour].filter(([, some]) => some.size === 1);
  assert.deepEqual([single.length, townsByColour.size], [16, 17]);
  for (const [colour, [town]] of single) assert.equal(colour, townColours.get(town));
});

test("on a small graph, a hub is drawn much larger than a leaf, at any zoom", async () => {
  const star = Array.from({ length: 17 }, (_, leaf) => `hub leaf${leaf}\n`).join("");
  const page = await open(detect(scratchFile(star), "--communities=1"), {}, "#nodes");
  for (const key of ["0", "+"]) {
    // The canvas keeps no shapes, so the circles of one frame are noted as they are drawn.
    const radii = await page.evaluateHandle(() => {
      /** @type {number[]} */
      const radii = [];
      const { arc } = CanvasRenderingContext2D.prototype;
      CanvasRenderingContext2D.prototype.arc = function (...args) {
        radii.push(args[2]);
        arc.apply(this, args);
      };
      return radii;
    });
    await page.press("#canvas", key);
    await texts(page, "#labels");
    const [hub, ...leaves] = (await radii.jsonValue()).sort((a, b) => b - a);
    assert.ok(leaves.length > 0 && leaves.every((leaf) => leaf > 3 && hub > 2 * leaf), key);
  }
});
