// Opens a page as a user does, from a file, and fails if it complains or asks for anything else.

import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

import { pages } from "./pages.mjs";

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ["--disable-gpu", "--disable-quic"],
});
// Starting a tab takes longer than most tests do, so they share one.
const page = await browser.newPage({ offline: true });
const faults = [];
page.setDefaultTimeout(15_000);
page.on("pageerror", (error) => faults.push(error.stack));
page.on("console", (message) => faults.push(message.text()));
page.on("request", (request) => request.isNavigationRequest() || faults.push(request.url()));

export const cleanUp = () => browser.close();

export async function visit(name, look) {
  faults.length = 0;
  await page.setViewportSize({ width: 1100, height: 800 });
  await page.goto(pathToFileURL(pages[name]).href);
  await look(page);
  assert.deepEqual(faults, []);
}

export const texts = (within, selector) => within.locator(selector).allTextContents();

/** Presses Tab until `selector` has the focus. */
export async function tabTo(page, selector) {
  for (let presses = 0; presses < 40; presses++) {
    await page.keyboard.press("Tab");
    if (await page.evaluate((selector) => document.activeElement.matches(selector), selector)) return;
  }
  assert.fail(`Tab does not reach ${selector}`);
}
