// What the page says for and against each level, and how --auto came to its own.

import assert from "node:assert/strict";
import { test } from "node:test";
import { namedCliques, numberedCliques, randomGraph, towns } from "./graphs.js";
import {
  assertTidy,
  detect,
  facts,
  open,
  PHONE,
  scratchFile,
  switchTo,
  table,
  texts,
} from "./support.js";

const SCALES = [[], ["--communities=6"], ["--paper"], ["--resolution=2"], ["--level=1"]];

/**
 * The evidence and the modularity of a run's communities, from their definitions, for a connected
 * graph without weights.
 * @param {string} edgeList
 * @param {{ members: string[] }[]} communities
 */
function byDefinition(edgeList, communities) {
  const edges = edgeList
    .trim()
    .split("\n")
    .map((line) => line.split(" "));
  const sum = (/** @type {number[]} */ terms) => terms.reduce((a, b) => a + b, 0);
  const parts = communities.map(({ members }) => {
    const ends = edges.map((edge) => edge.filter((end) => members.includes(end)).length);
    const inside = ends.filter((count) => count === 2).length;
    return { size: members.length, inside, share: sum(ends) / (2 * edges.length) };
  });
  const nodes = sum(parts.map(({ size }) => size));
  const between = edges.length - sum(parts.map(({ inside }) => inside));
  const saving = (/** @type {number} */ mixing) =>
    between * Math.log2(mixing) +
    sum(parts.map(({ inside, share }) => inside * Math.log2((1 - mixing) / share + mixing)));
  const savings = Array.from({ length: 10_000 }, (_, step) => saving((step + 1) / 10_000));
  return {
    evidence: Math.max(...savings) - sum(parts.map(({ size }) => size * Math.log2(nodes / size))),
    modularity: sum(parts.map(({ inside, share }) => inside / edges.length - share ** 2)),
  };
}

test("however the scale is set, a random graph is called weak and a clear one is not", async () => {
  for (const [edges, finding] of [
    [randomGraph(200, 1000), "Weak or no structure."],
    [towns(6), "Evidence of structure."],
  ]) {
    for (const flags of SCALES) {
      const run = detect(scratchFile(edges), ...flags);
      const page = await open(run);
      const bits = Math.round(byDefinition(edges, run.communities).evidence);
      const opening = `${finding} The evidence is ${bits.toLocaleString("en")} bits`;
      assert.equal((await page.innerText("body")).slice(0, opening.length), opening, `${flags}`);
      assert.equal(await page.locator("#verdict.warning").count(), bits < 0 ? 1 : 0);
      assert.ok(await page.isHidden("#ladder"));
    }
  }
});

test("evidence that uneven weights give to a random graph is called chance", async () => {
  const graph = scratchFile(randomGraph(200, 2000, (lot) => -Math.log(lot)));
  const page = await open(detect(graph, "--communities=6"));
  assert.match(
    await page.innerText("#verdict"),
    /^Weak or no structure\. The evidence is [\d,]+ bits, but the 6 communities .* could be chance/,
  );
});

test("a pair that is linked both ways counts once in the verdict", async () => {
  const pairs = towns(6).trim().split("\n");
  const reversed = pairs.map((pair) => pair.split(" ").reverse().join(" "));
  const graph = scratchFile([...pairs, ...reversed].join("\n"));
  const verdicts = [];
  for (const direction of ["--undirected", "--directed"]) {
    const page = await open(detect(graph, "--auto", direction));
    verdicts.push(await page.innerText("#verdict"));
  }
  assert.match(verdicts[0], /for each linked pair/);
  assert.equal(verdicts[1], verdicts[0]);
});

test("each level has the number, the figures and the verdict that --level gives it", async () => {
  const edges = towns(6);
  const graph = scratchFile(edges);
  const findings = new Set();
  for (const flags of [["--auto"], ["--max-leaf-size=2"]]) {
    const page = await open(detect(graph, ...flags));
    const [options, rows] = [await texts(page, "#scales a"), await table(page, "#why")];
    assert.ok(options.length > 1);
    for (const [level, option] of options.entries()) {
      const { stats, communities } = detect(graph, ...flags, `--level=${level}`);
      const { evidence, modularity } = byDefinition(edges, communities);
      const [bits, count] = [Math.round(evidence), communities.length];
      assert.equal(option.replace(" ★ chosen", ""), `Level ${level} ${count} communities`);

      await switchTo(page, level);
      const { Entropy, Modularity, Persistence, Evidence } = await facts(page, "#figures");
      assert.deepEqual(
        [Entropy, Modularity, Persistence, Evidence],
        [
          `${stats.entropy_bits.toFixed(4)} bits`,
          modularity.toFixed(3),
          stats.persistence?.toFixed(2),
          `${bits} bits`,
        ],
      );
      assert.equal(rows[level]["Evidence, bits"], bits > 0 ? `${bits}` : `${bits} weak`);
      assert.equal(rows[level].Persistence, Persistence);
      assert.match(
        await page.innerText("#verdict"),
        new RegExp(`is ${bits} bits.* the ${count} communities of level ${level}\\b`),
      );
      const finding = await page.innerText("#verdict strong");
      assert.equal(finding === "Weak or no structure.", bits <= 0);
      findings.add(finding);
    }
  }
  assert.ok(findings.size > 1);
});

test("the ladder has each rung's figures, and marks the one that --auto chose", async () => {
  const edges = numberedCliques([6, 7, 8, 9, 10, 11, 12, 13]);
  const run = detect(scratchFile(edges), "--auto");
  const page = await open(run, PHONE);
  await assertTidy(page);
  const rungs = await table(page, "#ladder");
  const column = (/** @type {string} */ heading) => rungs.map((rung) => parseFloat(rung[heading]));
  const counts = column("Communities");
  assert.ok(counts.length > 2 && counts.slice(1).every((count, below) => count < counts[below]));
  assert.match(await page.innerText("#ladder"), /Some of them are cliques/);
  for (const rung of rungs) {
    const isCliques = parseFloat(rung.Density) >= 0.98 && parseFloat(rung.Lifetime) > 2;
    const score = parseFloat(rung.Modularity) * parseFloat(rung.Lifetime);
    assert.ok(isCliques ? Math.abs(parseFloat(rung.Score) - score) < 0.01 : rung.Score === "–");
  }

  assert.deepEqual(await texts(page, "#ladder .marked th"), ["8 ★ chosen"]);
  const { Score, Persistence, Modularity, Coverage } = rungs[counts.indexOf(8)];
  const edgeCount = run.stats.edges;
  assert.deepEqual(
    [Score, Persistence, Modularity, Coverage],
    [
      `${Math.max(...column("Score").filter(Number.isFinite)).toFixed(3)} highest`,
      run.stats.persistence.toFixed(3),
      byDefinition(edges, run.communities).modularity.toFixed(3),
      ((edgeCount - 8) / edgeCount).toFixed(3),
    ],
  );
  assert.doesNotMatch(await page.innerText("#ladder"), /connected components/);
});

test("without cliques, the ladder's scores follow the rule that it states", async () => {
  const page = await open(detect(scratchFile(randomGraph(400, 700)), "--auto"));
  assert.match(
    await page.innerText("#ladder"),
    /70% of the highest.*None of them is cliques.*3\.25/,
  );
  const rungs = await table(page, "#ladder");
  const highest = Math.max(...rungs.map((rung) => parseFloat(rung.Modularity)));
  assert.ok(rungs.some((rung) => rung.Score === "–"));
  for (const rung of rungs) {
    const modularity = parseFloat(rung.Modularity);
    const bonus = Math.max(0, parseFloat(rung.Lifetime) * parseFloat(rung.Coverage) - 3.25);
    if (modularity < 0.7 * highest) assert.equal(rung.Score, "–");
    else assert.ok(Math.abs(parseFloat(rung.Score) - modularity * (1 + bonus)) < 0.01);
  }
});

test("the ladder names --min-size if that merged communities, and a hint has no ladder", async () => {
  const graph = scratchFile(numberedCliques([6, 7, 8, 9, 10, 11, 12, 13]));
  const limited = await open(detect(graph, "--auto", "--min-size=10"));
  assert.match(
    await limited.innerText("#ladder"),
    /scores highest\. --min-size merged them into \d/,
  );

  const hinted = await open(detect(graph, "--typical-size=20"));
  assert.ok(await hinted.isHidden("#ladder"));
  assert.match(await hinted.innerText("#why"), /nearest to --typical-size/);
});

test("of several components, the ladder is the largest one's, and says so", async () => {
  const hub = [2, 3, 4].map((house) => `<b>hub t0s0h${house}\n<b>hub t0s1h${house}\n`).join("");
  const largest = `${towns(6)}${hub}<b>hub t0s2h4\n<b>hub t0s3h4\n`;
  const alone = await open(detect(scratchFile(largest), "--auto"));
  const graph = scratchFile(`${numberedCliques([6, 6, 6])}${largest}x y\n`);
  const page = await open(detect(graph, "--auto"));
  assert.match(
    await page.innerText("#ladder"),
    /3 connected components .* the largest, which has 145 of the 165 nodes, among them “<b>hub”/,
  );
  const rungs = await table(page, "#ladder");
  assert.ok(rungs.length > 2);
  assert.deepEqual(rungs, await table(alone, "#ladder"));
});

test("the ladder says why --auto left a graph whole", async () => {
  const random = await open(detect(scratchFile(randomGraph(200, 1000)), "--auto"));
  assert.match(await random.innerText("#ladder"), /a random graph could be divided about as well/);
  assert.match(await random.innerText("#ladder .marked th"), /^\d+ rejected$/);

  const tiny = await open(detect(scratchFile(namedCliques([[..."abc"], [..."de"]])), "--auto"));
  assert.match(await tiny.innerText("#ladder"), /No connected component is large enough/);
});

test("the hint to pass --directed is on the page, unless the direction was given", async () => {
  const graph = scratchFile("a b\nb a\nb c\nc d\nd c\nd a\n");
  for (const flags of [[], ["--quiet"]]) {
    const page = await open(detect(graph, ...flags));
    assert.ok(await page.isVisible("#hint"));
    assert.match(await page.innerText("#hint"), /look directed; --directed reads them so\.$/);
  }
  for (const run of [detect(graph, "--directed"), detect(scratchFile(towns(2)))]) {
    assert.ok(await (await open(run)).isHidden("#hint"));
  }
});
