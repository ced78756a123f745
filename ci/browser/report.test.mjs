// The report as a reader meets it. Run by ci/browser.sh; it suits any report with a finding and a claim that holds.
import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const address = pathToFileURL(process.env.REPORT).href;
const PATIENCE_MS = 120_000;
let browser;

before(async () => {
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });
});
after(() => browser?.close());

// Every test also fails on a console error or a request for anything but the page.
function reading(name, options, read) {
  test(name, async () => {
    const page = await browser.newPage({ offline: true, ...options });
    page.setDefaultTimeout(PATIENCE_MS);
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()));
    page.on("request", (request) => request.url().split("#")[0] === address || faults.push(request.url()));
    try {
      await page.goto(address);
      await read(page);
      assert.deepEqual(faults, []);
    } finally {
      await page.close();
    }
  });
}

const shownIds = (page, selector = ".claim") =>
  page.$$eval(selector, (all) => all.filter((each) => each.checkVisibility()).map((each) => each.id));
const shownFindings = (page) =>
  page.$$eval(".entry a", (all) => all.filter((link) => link.checkVisibility()).map((link) => link.hash.slice(1)));
const byId = (page, id) => page.locator(`[id="${id}"]`);

async function assertOpenInView(page, id) {
  await page.waitForFunction((id) => {
    const claim = document.getElementById(id);
    const { top } = claim.getBoundingClientRect();
    const covered = document.getElementById("filter").getBoundingClientRect().bottom;
    return claim.open && claim.checkVisibility() && top >= covered && top < innerHeight;
  }, id);
}

test("the page is small enough to send", () => assert.ok(statSync(process.env.REPORT).size <= 8_000_000));

reading("the filters leave what the table of counts promises", {}, async (page) => {
  const verdicts = (await page.locator("[name=verdict] option").allTextContents()).slice(1);
  const counts = await page.$$eval(".counts tbody tr", (rows) =>
    rows.map((row) => [...row.querySelectorAll("td")].map((cell) => Number(cell.textContent))),
  );
  const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
  const everything = await shownIds(page);
  assert.ok(everything.length > 0);
  assert.equal(everything.length, sum(counts.flat()));

  for (const [column, verdict] of verdicts.entries()) {
    await page.selectOption("[name=verdict]", verdict);
    const shown = await shownIds(page);
    assert.equal(shown.length, sum(counts.map((row) => row[column])), verdict);
    assert.deepEqual(await shownIds(page, `.claim.${verdict}`), shown);
    assert.deepEqual((await shownFindings(page)).sort(), verdict === "holds" ? [] : shown.sort());
  }
  await page.selectOption("[name=verdict]", verdicts[0]);
  for (const [row, ofPaper] of counts.entries()) {
    await page.selectOption("[name=paper]", { index: row + 1 });
    assert.equal((await shownIds(page)).length, ofPaper[0]);
    assert.equal(await page.textContent("output"), `${ofPaper[0]} of ${everything.length} shown`);
  }
  await page.click("[type=reset]");
  assert.deepEqual(await shownIds(page), everything);
});

reading("a search finds a claim by its words or its name, in any case", {}, async (page) => {
  const everything = await shownIds(page);
  const id = everything.at(-1);
  const name = (await byId(page, id).getAttribute("data-keywords")).split(" ")[0];
  const words = await byId(page, id).locator("summary .text").textContent();
  for (const query of [name.toUpperCase(), words]) {
    await page.fill("[name=words]", query);
    const shown = await shownIds(page);
    assert.ok(shown.includes(id) && shown.length < everything.length, query);
  }
  await page.fill("[name=words]", "<b>[(zzzz");
  await page.press("[name=words]", "Enter");
  assert.deepEqual([await shownIds(page), await shownFindings(page)], [[], []]);
  assert.ok(await page.isVisible("#no-match"));
});

reading("every link has one target, or is a web address", {}, async (page) => {
  const ids = await page.$$eval("[id]", (all) => all.map((each) => each.id));
  assert.equal(new Set(ids).size, ids.length);
  const links = await page.$$eval("a", (all) => all.map((link) => link.getAttribute("href")));
  const isSound = (link) => (link.startsWith("#") ? ids.includes(link.slice(1)) : /^https?:\/\//i.test(link));
  assert.deepEqual(links.filter((link) => !isSound(link)), []);
});

reading("a link opens its claim, even one that is closed or filtered out", {}, async (page) => {
  const [finding] = await shownFindings(page);
  await page.locator(".entry a").first().click();
  await assertOpenInView(page, finding);

  const closed = (await shownIds(page, ".claim:not([open])")).at(-1);
  await page.fill("[name=words]", "zzzz");
  await page.goto(`${address}#${closed}`);
  await assertOpenInView(page, closed);
  await page.goto("about:blank");
  await page.goto(`${address}#${closed}`);
  await assertOpenInView(page, closed);
});

reading("it reads without JavaScript", { javaScriptEnabled: false }, async (page) => {
  assert.ok(await page.isHidden("#filter"));
  assert.ok(await page.locator(".claim[open] math").first().isVisible());
  const holding = page.locator(".claim.holds").first();
  await holding.locator("summary").first().click();
  assert.ok(await holding.locator(".command").isVisible());
});

reading("nothing is wider than a phone", { viewport: { width: 360, height: 740 }, colorScheme: "dark" }, async (page) => {
  // Otherwise an account that is too wide would be clipped, or not laid out at all.
  await page.addStyleTag({ content: ".account { content-visibility: visible !important; }" });
  await page.click("[name=unfold]");
  assert.deepEqual(await shownIds(page, ".claim:not([open])"), []);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
});

reading("it is dark on a dark screen, and light on paper", { colorScheme: "dark" }, async (page) => {
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  assert.notEqual(await background(), "rgb(255, 255, 255)");
  await page.emulateMedia({ media: "print" });
  assert.equal(await background(), "rgb(255, 255, 255)");
  assert.ok(await page.isHidden("#filter"));
});
