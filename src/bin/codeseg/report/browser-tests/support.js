// Runs the program, opens its report in Chromium, and fails a test on any error or request.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { after, afterEach } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @import { BrowserContextOptions, Page } from "playwright-core" */

const built = fileURLToPath(new URL("../../../../../target/debug/codeseg", import.meta.url));
const program = resolve(process.env.CODESEG ?? built);
const folder = mkdtempSync(join(tmpdir(), "codeseg-"));
const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .map((path) => join(path, "chromium"))
  .find(existsSync);
assert.ok(executablePath, "chromium must be on the PATH");
const browser = await chromium.launch({
  executablePath,
  args: ["--disable-gpu", "--disable-quic"],
});

/** @type {string[]} */
const complaints = [];
let runs = 0;

afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  assert.deepEqual(complaints.splice(0), []);
});

after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true };

/**
 * @param {string} content
 * @returns {string} Its path.
 */
export function scratchFile(content, name = "graph") {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** @param {string[]} args */
export function codeseg(...args) {
  return execFileSync(program, args, { encoding: "utf8", maxBuffer: Infinity, stdio: "pipe" });
}

/**
 * A run's report, and its other outputs to compare that with.
 * @param {string} graph A path.
 * @param {string[]} flags
 */
export function detect(graph, ...flags) {
  const [report, stats] = ["html", "json"].map((extension) =>
    join(folder, `${++runs}.${extension}`),
  );
  const output = codeseg(
    "detect",
    graph,
    ...flags,
    "--format=json",
    `--report=${report}`,
    `--stats=${stats}`,
  );
  /** @type {{ id: number, members: string[], strengths: number[], homes: number[] }[]} */
  const communities = JSON.parse(output).communities;
  return { report, communities, stats: JSON.parse(readFileSync(stats, "utf8")) };
}

/**
 * @param {{ report: string }} run
 * @param {BrowserContextOptions} options
 */
export async function open({ report }, options = {}, suffix = "") {
  const page = await browser.newPage({ viewport: { width: 1280, height: 860 }, ...options });
  const address = pathToFileURL(report).href;
  page.on("console", (message) => complaints.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => complaints.push(`error: ${error.stack}`));
  page.on("dialog", (dialog) => complaints.push(`dialog: ${dialog.message()}`));
  page.on("request", (request) => {
    if (!request.url().startsWith(address)) complaints.push(`request: ${request.url()}`);
  });
  await page.goto(address + suffix);
  await page.waitForSelector("#drawn");
  return page;
}

/**
 * The text of each element that matches, once the page has drawn what it was last asked to.
 * @param {Page} page
 * @param {string} selector
 */
export async function texts(page, selector) {
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  return page.locator(selector).allTextContents();
}

/**
 * Waits until the breadcrumb reads so.
 * @param {Page} page
 * @param {string[]} steps After "Whole graph".
 */
export async function arrivesAt(page, ...steps) {
  const expected = ["Whole graph", ...steps];
  const isThere = (/** @type {string} */ text) =>
    document.getElementById("trail")?.textContent === text;
  // The assertion says more than the timeout would.
  await page.waitForFunction(isThere, expected.join(""), { timeout: 10_000 }).catch(() => {});
  assert.deepEqual(await texts(page, "#trail a"), expected);
}

/**
 * A description list, by term.
 * @param {Page} page
 * @param {string} selector
 */
export async function facts(page, selector) {
  const [terms, values] = [
    await texts(page, `${selector} dt`),
    await texts(page, `${selector} dd`),
  ];
  return Object.fromEntries(terms.map((term, index) => [term, values[index]]));
}

/**
 * The rows of a table, each by heading.
 * @param {Page} page
 * @param {string} selector
 */
export async function table(page, selector) {
  const headings = await texts(page, `${selector} thead th`);
  const rows = await page.$$eval(`${selector} tbody tr`, (rows) =>
    rows.map((row) => [...row.children].map((cell) => cell.textContent ?? "")),
  );
  return rows.map((cells) => Object.fromEntries(cells.map((text, at) => [headings[at], text])));
}

/**
 * @param {Page} page
 * @param {number} level
 */
export async function switchTo(page, level) {
  await page.click(`#scales a:has-text("Level ${level} ")`);
  await page.waitForSelector(`#scales [aria-current]:has-text("Level ${level} ")`);
}

/**
 * Clicks the canvas where a label of the map stands.
 * @param {Page} page
 * @param {string | RegExp} hasText
 */
export async function clickLabel(page, hasText) {
  const box = await page.locator("#labels div", { hasText }).first().boundingBox();
  assert.ok(box);
  await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2);
}

/**
 * @param {Page} page
 * @param {string} query
 */
export async function search(page, query) {
  await page.fill("#search", query);
  await page.keyboard.press("Enter");
}

/** @param {Page} page */
export async function download(page) {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.click("text=Download CSV"),
  ]);
  return readFileSync(await file.path(), "utf8");
}

/** @param {Page} page No two labels overlap, and the page is no wider than its window. */
export async function assertTidy(page) {
  await texts(page, "#labels");
  const boxes = await page.$$eval("#labels span", (lines) =>
    lines.map((line) => {
      const text = document.createRange();
      text.selectNodeContents(line);
      const [{ left, right }, { top, bottom }] = [text, line].map((it) =>
        it.getBoundingClientRect(),
      );
      return { left, right, top, bottom };
    }),
  );
  for (const [index, a] of boxes.entries()) {
    for (const b of boxes.slice(0, index)) {
      const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
      const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
      assert.ok(Math.min(across, down) < 0.5, "two labels overlap");
    }
  }
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
}
