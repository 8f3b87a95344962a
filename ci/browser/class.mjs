// The instructor's page.

import assert from "node:assert/strict";
import { test } from "node:test";

import { CLASS_SIZE, MARKUP } from "./pages.mjs";
import { tabTo, texts, visit } from "./support.mjs";

const NAMES = "#map tbody th";

async function lists(page, position, firstName) {
  assert.deepEqual(await texts(page, ".pager p"), [position]);
  assert.equal((await texts(page, NAMES))[0], firstName);
}

test("the map draws one page of a large class at a time", () =>
  visit("class", async (page) => {
    assert.equal((await texts(page, NAMES)).length, 100);
    await page.getByRole("button", { name: "Next" }).click();
    await lists(page, `101–200 of ${CLASS_SIZE}`, "student 0100");
    await page.getByLabel("Order").selectOption("score");
    await lists(page, `1–100 of ${CLASS_SIZE}`, "student 0004");
    assert.deepEqual(await texts(page, "tbody tr:first-child td"), ["0", "compile-error"]);
  }));

test("a bar or a rule narrows the map, from the keyboard", () =>
  visit("class", async (page) => {
    await tabTo(page, '[data-range="100%"]');
    await page.keyboard.press("Enter");
    await lists(page, "1–100 of 600", "student 0000");
    await tabTo(page, '[aria-label="App2Fun, wrong for 600"]');
    await page.keyboard.press("Enter");
    await lists(page, "1–100 of 600", "student 0002");
    await page.locator("#filter").press("Enter");
    await lists(page, `1–100 of ${CLASS_SIZE}`, `${MARKUP} Zoë #1`);
  }));

test("a student is found by name, and a wrong rule leads to its stepper", () =>
  visit("class", async (page) => {
    await page.getByRole("searchbox").fill("zoe");
    await lists(page, "1–1 of 1", `${MARKUP} Zoë #1`);
    assert.equal(await page.locator("img").count(), 0);
    await page.locator("td.wrong a").click();
    assert.match(await page.locator(":target h3").textContent(), /rule App2Cont/);
    assert.deepEqual(await texts(page, "h1"), [`${MARKUP} Zoë #1`]);
  }));

test("a misconception leads to those who hold it", () =>
  visit("class", async (page) => {
    const group = page.locator(".sharing li", { hasText: "dynamic-scope" });
    assert.deepEqual(await texts(group, "strong"), ["600"]);
    await group.locator("summary").click();
    await group.locator("a").last().click();
    assert.match(await page.locator(".finding .callout").textContent(), /closure's environment/);
    assert.deepEqual(await texts(page, "h1"), ["student 2997"]);
  }));
