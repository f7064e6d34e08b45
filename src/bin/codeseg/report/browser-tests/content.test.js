// What the page says of each kind of run and graph.

import assert from "node:assert/strict";
import { test } from "node:test";
import { cliquesWithBridges, namedCliques, towns } from "./graphs.js";
import {
  arrivesAt,
  assertTidy,
  codeseg,
  detect,
  download,
  facts,
  open,
  PHONE,
  scratchFile,
  search,
  texts,
} from "./support.js";

test("in every mode the page has the figures of the stats, and the communities of the output", async () => {
  const graph = scratchFile(towns(6));
  const start = `--start=${scratchFile(codeseg("detect", graph, "--communities=6"), "start")}`;
  for (const flags of [
    [],
    ["--auto", start],
    ["--paper", "--overlap"],
    ["--level=1"],
    ["--auto", "--directed"],
    ["--max-size=4"],
  ]) {
    const run = detect(graph, ...flags);
    const { nodes, edges, communities, entropy_bits, evidence_bits } = run.stats;
    const page = await open(run);
    const figures = await facts(page, "#figures");
    assert.deepEqual(
      [figures.Nodes, figures.Edges, figures.Communities, figures.Entropy],
      [`${nodes}`, `${edges}`, `${communities}`, `${entropy_bits.toFixed(4)} bits`],
    );
    if (evidence_bits) assert.equal(figures.Evidence, `${Math.round(evidence_bits)} bits`);
    const details = await facts(page, "#details");
    assert.equal(Number(details["Edges inside"]) + Number(details["Edges between"]), edges);
    const bars = await texts(page, "#sizes .bar");
    assert.equal(
      bars.reduce((sum, count) => sum + Number(count), 0),
      communities,
    );

    const rows = (await download(page)).trim().split("\n").slice(1);
    assert.deepEqual(
      rows.map((row) => row.split(",", 2).join()).sort(),
      run.communities.flatMap(({ id, members }) => members.map((name) => `${name},${id}`)).sort(),
    );
  }
});

test("bridges are listed by strength, and are guests in their other community", async () => {
  const flags = ["--auto", "--overlap"];
  const page = await open(detect(scratchFile(cliquesWithBridges()), ...flags));
  assert.equal((await facts(page, "#figures"))["Nodes in several"], "2");
  assert.deepEqual(await texts(page, "#bridges .name"), ["even", "leaning"]);
  assert.deepEqual(await texts(page, "#bridges .shares small"), ["50%", "50%", "63%", "38%"]);
  assert.equal(await page.locator("#legend :is(.bridge, .share)").count(), 2);

  await page.click("#bridges >> text=#3");
  await arrivesAt(page, "Community 3", "leaning");
  assert.deepEqual(await texts(page, "[aria-label='Belongs to'] .remark"), ["home, 63%", "38%"]);
  assert.match(
    (await texts(page, "#drawn"))[0],
    /^Drawn: all 10 members, all 45 edges, and 1 guest\./,
  );
  await page.keyboard.press("Escape");
  await arrivesAt(page, "Community 3");
  assert.match(
    await download(page),
    /^id,community,strength,home\n(d\d,3,1,true\n){10}leaning,3,0.375,false\n$/,
  );
});

test("directions, weights, repeats and loops are told, and what is not drawn is counted", async () => {
  const graph = scratchFile("a b 2\na b 0.5\nc a 4\na d 1\nd a 1\na a 3\nb c 0\n");
  const page = await open(detect(graph, "--directed", "--communities=1"));
  assert.deepEqual(await texts(page, "#drawn"), [
    "Drawn: 1 community, all 4 nodes, all 5 edges. Left out: 1 loop, 1 edge of weight 0.",
  ]);
  await search(page, "a");
  await arrivesAt(page, "Community 0", "a");
  assert.deepEqual(await texts(page, "[aria-label=Neighbours] a"), [
    "cincoming · weight 4",
    "boutgoing · weight 2.5",
    "dboth ways · weight 2",
  ]);
});

test("if there are no communities, the page says that first", async () => {
  for (const [graph, verdict] of [
    [namedCliques([[..."abcdefghijkl"]]), /^No communities\. No division/],
    ["*Vertices 900\n", /^No communities\. The graph has no edges/],
    ["a b\nb c\nc a\nd e\ne f\nf d\nc d\n", /^Weak or no structure\. The evidence is -3 bits/],
  ]) {
    const page = await open(detect(scratchFile(String(graph)), "--auto"));
    assert.match(await page.innerText("body"), new RegExp(verdict));
  }
});

test("odd graphs are drawn, and can be opened", async () => {
  const star = Array.from({ length: 5200 }, (_, leaf) => `hub a${leaf}\n`).join("");
  for (const graph of [
    "a a\n",
    "a b 0\nb c 0\n",
    "a b 1e308\na b 1e308\nb c 1e-300\nc d 1e308\n",
    star,
  ]) {
    const run = detect(scratchFile(graph), "--auto");
    const page = await open(run, PHONE);
    const name = run.communities[0].members.at(-1) ?? "";
    await search(page, name);
    await page.waitForSelector(`#details h2 >> text="${name}"`);
    assert.ok((await texts(page, "#labels div")).includes(name));
    assert.doesNotMatch(await page.innerText("body"), /NaN|Infinity|∞|undefined/);
  }
  const page = await open(detect(scratchFile("*Vertices 0\n")));
  assert.deepEqual(await texts(page, "#drawn"), ["There is nothing to draw."]);
});

test("hostile names stay text on the page, in a download and on the clipboard", async () => {
  const markup = [
    "</script><b>",
    "<img src=x onerror=alert(1)>",
    "<!--",
    "x&lt;y",
    "__proto__",
    "Zoë 王 😀",
  ];
  const formulas = [
    "=1+1",
    "@cell",
    "-x",
    "-5",
    "'=guarded",
    " +1",
    "\t=tab",
    'a"b,c',
    "two\nlines",
  ];
  const graph = scratchFile(
    namedCliques([markup, formulas, ["W".repeat(500), "\u202egnp.exe", "\ufeffmark"]]),
    "<i>.graphml",
  );
  const run = detect(graph, "--auto");
  const page = await open(run, { ...PHONE, permissions: ["clipboard-read", "clipboard-write"] });
  assert.deepEqual(await texts(page, "h1 bdi"), ["<i>.graphml"]);
  await assertTidy(page);
  const lines = (/** @type {string} */ csv) => csv.replaceAll('"', "").split("\n").sort();
  const [ours, theirs] = [await download(page), codeseg("detect", graph, "--auto", "--format=csv")];
  assert.deepEqual(lines(ours), lines(theirs));
  const scores = codeseg(
    "score",
    "--json",
    scratchFile(ours, "ours"),
    scratchFile(theirs, "theirs"),
  );
  assert.equal(JSON.parse(scores).f1, 1);

  for (const name of markup) {
    await search(page, name);
    await arrivesAt(page, "Community 0", name);
  }
  await search(page, "WWW");
  await arrivesAt(page, "Community 2", `${"W".repeat(30)}…`);
  await assertTidy(page);
  assert.equal(await page.locator("b, i, img").count(), 0);

  await search(page, "#1");
  await page.click("text=Copy names");
  await page.waitForSelector("text=Copied 9 names.");
  assert.deepEqual(
    (await page.evaluate(() => navigator.clipboard.readText())).split("\n").sort(),
    `'=1+1\n'@cell\n'-x\n-5\n''=guarded\n' +1\n"'\t=tab"\n"a""b,c"\n"two\nlines"\n`
      .split("\n")
      .sort(),
  );
});
