// Graphs that are too large to draw at once.

import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import {
  assertTidy,
  detect,
  download,
  facts,
  open,
  scratchFile,
  search,
  texts,
} from "./support.js";

const graphs = process.env.CODESEG_GRAPHS;

test("com-DBLP fits 10 MB, with every node", {
  skip: !graphs && "needs CODESEG_GRAPHS",
}, async () => {
  const run = detect(join(graphs ?? "", "dblp", "edges.txt"), "--auto", "--overlap");
  assert.ok(statSync(run.report).size <= 10_000_000);
  const page = await open(run);
  const count = run.communities.length.toLocaleString("en");
  assert.match(
    (await texts(page, "#drawn"))[0],
    new RegExp(
      `^Drawn: all ${count} communities, holding all 317,080 nodes.* Left out: [\\d,]+ weaker links`,
    ),
  );
  await assertTidy(page);

  const rows = (await download(page)).trim().split("\n").slice(1);
  const memberships = new Set(
    run.communities.flatMap(({ id, members }) => members.map((name) => `${name},${id}`)),
  );
  assert.equal(rows.length, memberships.size);
  assert.ok(rows.every((row) => memberships.delete(row.split(",", 2).join())));

  const bySize = run.communities.toSorted((a, b) => a.members.length - b.members.length);
  for (const { id, members, homes } of [
    bySize[0],
    bySize[bySize.length >> 1],
    bySize[bySize.length - 1],
  ]) {
    const name = members[homes.lastIndexOf(id)];
    await search(page, name);
    await page.waitForSelector(`#details h2 >> text="${name}"`);
    assert.equal((await texts(page, "#trail a"))[1], `Community ${id}`);
    assert.ok((await texts(page, "#labels div")).includes(name));
  }
});

test("of too many edges the page holds a sample, and says so", async () => {
  const lines = [];
  for (let node = 0; node < 31_000; node++) {
    for (let step = 1; step <= 100; step++) lines.push(`${node} ${(node + step) % 31_000}\n`);
  }
  const page = await open(detect(scratchFile(lines.join("")), "--paper"));
  const [caption] = await texts(page, "#drawn");
  const numberIn = (text = "") => Number(text.replaceAll(",", ""));
  const held = numberIn(/even sample of ([\d,]+) of the 3,100,000 edges/.exec(caption)?.[1]);
  assert.ok(Math.abs(held - 3_000_000) < 10_000, caption);
  const details = await facts(page, "#details");
  assert.equal(
    numberIn(details["Edges inside (sample)"]) + numberIn(details["Edges between (sample)"]),
    held,
  );
});
