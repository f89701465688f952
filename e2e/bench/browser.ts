import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { chromium, type Browser } from "@playwright/test";
import { settled } from "../support/browser";
import { launchOptions } from "../support/chromium.mjs";
import { startServer } from "../support/server";
import { asRoot, type Console } from "./consoles";
import { median, report, reportRatio } from "./measure";

/** A million series: root.big has 50,000 devices of ten, and 500 sites have a thousand each. */
function millionSeries() {
  const wide = Array.from({ length: 500_000 }, (_, i) => `root.big.d${Math.floor(i / 10)}.s${i % 10}`);
  const deep = Array.from(
    { length: 500_000 },
    (_, i) =>
      `root.site${i % 500}.line${Math.floor(i / 500) % 10}.device${Math.floor(i / 5000) % 10}.s${Math.floor(i / 50_000)}`,
  );
  return { databases: ["root.big"], series: [...wide, ...deep] };
}

/** Runs in the page: milliseconds from a click or some typing until the frame that shows its result. */
const TIME_IN_PAGE = `async ({ target, typed, result }) => {
  const element = document.querySelector(target);
  const started = performance.now();
  if (typed === undefined) element.click();
  else {
    element.focus();
    document.execCommand("insertText", false, typed);
  }
  while (!document.querySelector(result)) await new Promise((resolve) => setTimeout(resolve));
  await new Promise(requestAnimationFrame);
  return performance.now() - started;
}`;

async function pageOn(browser: Browser, server: Console) {
  const context = await browser.newContext({ baseURL: server.url, viewport: { width: 1280, height: 800 } });
  await context.addCookies([{ name: "grantree", value: await server.token("root"), url: server.url }]);
  return context.newPage();
}

async function workTheTree(browser: Browser, server: Console, { node, child, search }) {
  const page = await pageOn(browser, server);
  await page.goto("/roles/fresh");
  await settled(page);
  const time = (step) => page.evaluate(`(${TIME_IN_PAGE})(${JSON.stringify(step)})`);
  const cell = `[aria-label="Write data on ${child}.**"]`;
  const opening = await time({ target: `button[aria-label="${node}.**"]`, result: cell });
  const rows = await page.getByRole("row").count();
  const ticking = await time({ target: cell, result: "[data-tray] pre" });
  const searching = await time({
    target: "main [role=combobox]",
    typed: search,
    result: `[role=option][id*="${search}"]`,
  });
  await page.context().close();
  return { opening, ticking, searching, rows };
}

async function benchTree(browser: Browser, demo: Console, large: Console) {
  await large.call("PUT", "catalog", millionSeries());
  for (const each of [demo, large]) await each.sql("CREATE ROLE fresh");
  const runs = [[], []];
  for (let round = 0; round < 11; round++) {
    runs[0].push(await workTheTree(browser, demo, { node: "root.ln", child: "root.ln.wf01", search: "wt02" }));
    runs[1].push(await workTheTree(browser, large, { node: "root.big", child: "root.big.d0", search: "31415" }));
  }
  for (const what of ["opening", "searching", "ticking"]) {
    reportRatio(
      `The tree, demo → 1,000,000 series: ${what}`,
      runs.map((each) => median(each.map((run) => run[what]))),
      what === "opening" ? 1.5 : 2,
    );
  }
  const { rows } = runs[1][0];
  report("Rows in the DOM with 50,000 children open", String(rows), "", "bounded (< 100)", rows < 100);
}

/** Strings that only the SQL editor, the tree and the map have in their code. */
const HEAVY_CODE = { "/console": "cm-content", "/roles/fresh": 'aria-rowcount":', "/access?tab=map": "access.map" };

async function benchScripts(browser: Browser, server: Console) {
  async function scriptsOf(href: string) {
    const page = await pageOn(browser, server);
    const bodies: Promise<Buffer>[] = [];
    page.on("response", (response) => response.request().resourceType() === "script" && bodies.push(response.body()));
    await page.goto(href, { waitUntil: "networkidle" });
    return Promise.all(bodies).finally(() => page.context().close());
  }
  const has = (scripts: Buffer[], mark: string) => scripts.some((script) => script.includes(mark));
  for (const [href, mark] of Object.entries(HEAVY_CODE)) {
    if (!has(await scriptsOf(href), mark)) throw new Error(`${href} no longer has ${mark} in its scripts`);
  }
  const kilobytesOf = (scripts: Buffer[]) => scripts.reduce((sum, script) => sum + gzipSync(script).length, 0) / 1000;
  // React and Next.js's router, which the build gives to every page, and all that an empty one loads.
  const { rootMainFiles } = JSON.parse(readFileSync(".next/build-manifest.json", "utf8"));
  const empty = kilobytesOf(rootMainFiles.map((file) => readFileSync(`.next/${file}`)));
  for (const href of ["/sign-in", "/account/password"]) {
    const scripts = await scriptsOf(href);
    const heavy = Object.values(HEAVY_CODE).find((mark) => has(scripts, mark));
    if (heavy) throw new Error(`${href} has ${heavy} in its scripts`);
    reportRatio(`Scripts, gzipped: an empty Next.js page → \`${href}\``, [empty, kilobytesOf(scripts)], 1.25, "kB");
  }
}

export async function benchBrowser() {
  const browser = await chromium.launch(launchOptions);
  const [demo, large] = [await asRoot(await startServer({}, ["--demo"])), await asRoot(await startServer())];
  try {
    await benchTree(browser, demo, large);
    await benchScripts(browser, demo);
  } finally {
    await Promise.all([browser.close(), demo.stop(), large.stop()]);
  }
}
