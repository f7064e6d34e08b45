// The page hides nothing that the run used, and keeps the reader's place.

import assert from "node:assert/strict";
import { test } from "node:test";
import { namedCliques, towns } from "./graphs.js";
import {
  arrivesAt,
  detect,
  download,
  facts,
  open,
  PHONE,
  scratchFile,
  search,
  texts,
} from "./support.js";

const TRIANGLES = ["a b", "b c", "a c", "x y", "y z", "x z"];

/** @param {(pair: string) => string} rowOf */
function triangles(rowOf) {
  return TRIANGLES.map((pair) => `${rowOf(pair)}\n`).join("");
}

/** Towns, and a node that is linked to all of two streets in different ones. */
function townsWithCommuter() {
  const houses = [0, 1, 2, 3, 4, 5].flatMap((house) => [`t0s1h${house}`, `t3s1h${house}`]);
  return towns(6) + houses.map((house) => `commuter ${house}\n`).join("");
}

test("foes are counted, and named as left out", async () => {
  const graph = scratchFile(`${triangles((pair) => `${pair} 1`)}a x -1\na y -1\nb z -1\n`);
  const page = await open(detect(graph, "--auto", "--negative=repel"));
  const figures = await facts(page, "#figures");
  assert.deepEqual([figures.Edges, figures["Of those, negative"]], ["9", "3"]);
  assert.match(
    await page.innerText("#drawn"),
    /all 6 positive edges.*Left out: .*3 negative edges/,
  );
  await search(page, "a");
  await arrivesAt(page, "Community 0", "a");
  const node = await facts(page, "#details");
  assert.deepEqual([node["Edges (positive)"], node["Negative edges (not drawn)"]], ["2", "2"]);
});

test("layers have their shares and scaled weights, and one that is left out is not drawn", async () => {
  const graph = scratchFile(`${triangles((pair) => `${pair} 500 mail`)}c x 1 lunch\nb y 1 lunch\n`);
  const flags = ["--weight-column=3", "--layer-column=4"];
  const page = await open(detect(graph, ...flags));
  assert.match(await page.innerText("#source"), /“mail” 50%, “lunch” 50%/);
  await search(page, "c");
  // Each layer has half of the total weight, which is the number of edges: 4 ÷ 6 and 4 ÷ 2.
  const remarks = (await texts(page, "[aria-label='Neighbours'] .remark")).join();
  assert.deepEqual(remarks.match(/weight [\d.]+/g)?.sort(), [
    "weight 0.66667",
    "weight 0.66667",
    "weight 2",
  ]);

  const without = await open(detect(graph, ...flags, "--layer-factor=lunch=0"));
  assert.match(await without.innerText("#source"), /“mail” 100%, “lunch” left out/);
  assert.match(
    await without.innerText("#drawn"),
    /all 6 edges.*2 edges of weight 0 or in a layer left out/,
  );
});

test("a community with guests has the same download when it is opened as a part", async () => {
  const run = detect(
    scratchFile(townsWithCommuter()),
    "--level=0",
    "--overlap",
    "--significance=0.05",
  );
  const host = run.communities.find(({ id, homes }) => homes.some((home) => home !== id));
  assert.ok(host);
  const asCommunity = await download(await open(run, {}, `#scale=0&open=0.${host.id}`));
  assert.match(asCommunity, /,false\n/);
  const page = await open(run, {}, `#scale=1&open=0.${host.id}`);
  assert.equal(await page.innerText("#details h2"), `Part ${host.id}`);
  assert.equal(await download(page), asCommunity);
});

test("a node lists the communities that it links to, and one click shows the nodes in several", async () => {
  const page = await open(detect(scratchFile(townsWithCommuter()), "--level=0", "--overlap"));
  await search(page, "commuter");
  assert.deepEqual(await texts(page, "[aria-label='Linked to'] .remark"), ["6 edges"]);
  await page.click("#figures button");
  assert.ok(await page.$eval("#bridges", (card) => card.getBoundingClientRect().top < innerHeight));
});

test("going back returns to the row of a long list, and a phone shows what a row opened", async () => {
  const run = detect(scratchFile(towns(20)), "--level=0");
  for (const options of [{}, PHONE]) {
    const page = await open(run, options);
    await page.click("#details >> text=/^Show \\d+ more/");
    const row = page.locator("#details li a").nth(60);
    await row.scrollIntoViewIfNeeded();
    const before = await row.boundingBox();
    await row.click();
    await page.waitForSelector("#details h2 >> text=/^Community \\d/");
    const top = await page.$eval(
      "#details h2",
      (it) => it.getBoundingClientRect().top / innerHeight,
    );
    assert.ok(top >= 0 && top < 0.9, `${top}`);
    await page.goBack();
    await arrivesAt(page);
    assert.deepEqual(await row.boundingBox(), before);
  }
});

test("a search finds letters with a stroke, and typographic apostrophes", async () => {
  const page = await open(detect(scratchFile(namedCliques([["Łukasz", "O’Brien", "Søren"]]))));
  for (const [query, name] of [
    ["lukasz", "Łukasz"],
    ["o'brien", "O’Brien"],
    ["soren", "Søren"],
  ]) {
    await search(page, query);
    await page.waitForSelector(
      `#details h2:text-is("${name}"), #details h2 bdi:text-is("${name}")`,
    );
    assert.equal(await page.innerText("#details h2"), name);
  }
});
