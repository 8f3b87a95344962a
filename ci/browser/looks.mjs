// Every page, light and dark, and at a phone's width.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";

import { pages } from "./pages.mjs";
import { visit } from "./support.mjs";

/** Runs in the page. Gives its own luminance, and the texts below WCAG's contrast of 4.5. */
function legibility() {
  const channels = (colour) => colour.match(/[\d.]+/g).map(Number);
  const linear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  const luminance = (colour) =>
    [0.2126, 0.7152, 0.0722].reduce((sum, weight, at) => sum + weight * linear(channels(colour)[at] / 255), 0);
  const behind = (node) => {
    const colour = getComputedStyle(node).backgroundColor;
    return channels(colour)[3] === 0 ? behind(node.parentElement) : luminance(colour);
  };
  const isFaint = (node) => {
    const pair = [luminance(getComputedStyle(node).color), behind(node)];
    return (Math.max(...pair) + 0.05) / (Math.min(...pair) + 0.05) < 4.5;
  };
  const hasText = (node) => [...node.childNodes].some((child) => child.data?.trim());
  const shown = [...document.querySelectorAll("main *")].filter((node) => hasText(node) && node.checkVisibility());
  return { page: behind(document.body), faint: shown.filter(isFaint).map((node) => node.outerHTML) };
}

async function keep(page, name) {
  const folder = process.env.SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true });
}

for (const name of Object.keys(pages)) {
  test(`the ${name} page is legible, and fits a phone`, () =>
    visit(name, async (page) => {
      for (const colorScheme of ["dark", "light"]) {
        await page.emulateMedia({ colorScheme });
        const found = await page.evaluate(legibility);
        assert.equal(found.page < 0.5, colorScheme === "dark");
        assert.deepEqual(found.faint, []);
        await keep(page, `${name}-${colorScheme}`);
      }
      await page.setViewportSize({ width: 320, height: 640 });
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
      await keep(page, `${name}-phone`);
    }));
}
