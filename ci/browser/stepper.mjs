// A student's pages.

import assert from "node:assert/strict";
import { test } from "node:test";

import { MARKUP } from "./pages.mjs";
import { tabTo, texts, visit } from "./support.mjs";

const REFERENCE = '[aria-label="Reference"]';
const YOURS = '[aria-label="Yours"]';

async function isAt(page, ...steps) {
  assert.deepEqual(await texts(page, ".status strong"), steps);
}

test("a stepper opens at the first difference", () =>
  visit("machine", async (page) => {
    await isAt(page, "Step 9");
    assert.deepEqual(await texts(page, ".lit"), ["k(5)"]);
    assert.deepEqual(await texts(page, `${REFERENCE} .entry`), ["(*)", "5", "2"]);
    assert.deepEqual(await texts(page, `${YOURS} .entry`), ["(*)", "5", "3", "2"]);
    assert.deepEqual(await texts(page, ".marked"), ["3"]);
    const sign = await page.$eval(".marked", (entry) => getComputedStyle(entry, "::after").content);
    assert.equal(sign, '"≠"', "the mark needs no colour");
  }));

test("buttons, keys and the slider move it", () =>
  visit("machine", async (page) => {
    const click = (name) => page.getByRole("button", { name }).click();
    const moves = [
      [() => page.keyboard.press("ArrowLeft"), "Step 8"],
      [() => click("Previous step"), "Step 7"],
      [() => page.keyboard.press("Home"), "Start"],
      [() => page.keyboard.press("ArrowLeft"), "Start"],
      [() => click("Next step"), "Step 1"],
      [() => click("Last step"), "End"],
      [() => page.getByRole("slider").fill("4"), "Step 4"],
      [() => page.getByRole("slider").press("ArrowRight"), "Step 5"],
      [() => click("First difference"), "Step 9"],
    ];
    for (const [move, step] of moves) {
      await move();
      await isAt(page, step);
    }
  }));

test("the keyboard alone opens and closes a captured continuation", () =>
  visit("machine", async (page) => {
    await page.keyboard.press("ArrowLeft");
    await tabTo(page, '.entry button[value="⟨κ₀ ‖ s₀⟩"]');
    await page.keyboard.press("Enter");
    assert.deepEqual(await texts(page, ".opened .entry"), ["(*)", "2"]);
    await page.keyboard.press("Enter");
    assert.deepEqual(await texts(page, ".opened .entry"), []);
    assert.deepEqual(await texts(page, ":focus"), ["⟨κ₀ ‖ s₀⟩"]);
  }));

test("a difference behind a name is opened", () =>
  visit("scope", async (page) => {
    const [expected, yours] = await texts(page, ".opened .entry");
    assert.equal(expected, "[n ↦ 0, secret ↦ 6]");
    assert.match(yours, /^\[f ↦ .*, n ↦ 0\]$/);
  }));

test("an interpreter shows its calls", () =>
  visit("interpreter", async (page) => {
    assert.deepEqual(await texts(page, ".marked code"), ["interp(1, ∅, k₂)", "interp(2, ∅, k₂)"]);
    assert.equal((await texts(page, `${YOURS} .calls code`))[0], "interp((1 + 2) * 3, ∅, k₀)");
    assert.deepEqual(await texts(page, ".marked button"), ["k₂"], "only the reference's k₂ is known");
    await page.getByRole("button", { name: "Last step" }).click();
    assert.deepEqual(await texts(page, ".calls li:last-child"), ["end9", "end9"]);
  }));

test("a translation's source stands beside its output", () =>
  visit("translation", async (page) => {
    const [source, yours] = await Promise.all([0, 1].map((at) => page.locator("figure pre").nth(at).boundingBox()));
    assert.equal(source.y, yours.y);
    assert.ok(source.x + source.width < yours.x);
    assert.deepEqual(await texts(page, ".lit"), ["x => x"]);
  }));

test("a long run has a stepper for each end", () =>
  visit("million", async (page) => {
    await page.getByRole("button", { name: "Last step" }).last().click();
    await page.keyboard.press("ArrowLeft");
    await isAt(page, "Start", "Step 999999");
  }));

test("what a student's code says stays text", () =>
  visit("markup", async (page) => {
    assert.deepEqual(await texts(page, ".marked"), [`panic: </script>${MARKUP}`]);
    assert.deepEqual(await texts(page, ".printed"), [MARKUP]);
    assert.equal(await page.locator("img").count(), 0);
  }));
