// The pages under test, made by the real binary in a scratch folder.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export const MARKUP = "<img src=x onerror=document.title=1>";
export const CLASS_SIZE = 3000;
/** The students hand these in by turns. */
const SAMPLES = ["right", "stack-kept", "dynamic-scope", "half-done", "not-compiling"];

const scratch = mkdtempSync(join(tmpdir(), "reductio-browser-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

const reference = (path) => readFileSync(new URL(`../../reference/${path}`, import.meta.url), "utf8");
const sample = (name) => reference(`samples/${name}/kfae.rs`);

function edited(exercise, old, replacement) {
  const solution = reference(`src/solutions/${exercise}.rs`);
  assert.ok(solution.includes(old), `${exercise}.rs no longer holds ${old}`);
  return solution.replace(old, replacement);
}

function write(name, text) {
  const path = join(scratch, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

function reductio(status, ...args) {
  const ran = spawnSync(process.env.REDUCTIO, args, { cwd: scratch, encoding: "utf8" });
  assert.equal(ran.status, status, ran.stderr);
  return ran.stdout;
}

function checked(name, exercise, source, ...programs) {
  const cases = programs.map((program, at) => `[[case]]\nname = "c${at}"\nprogram = "${program}"\n`);
  write(`${name}/${exercise}/made_up.toml`, cases.join(""));
  write("answer.rs", source);
  return write(`${name}.html`, reductio(1, "check", exercise, "--file=answer.rs", "--cases", name, "--format=html"));
}

function graded() {
  const sources = SAMPLES.map(sample);
  for (let number = 0; number < CLASS_SIZE; number++) {
    const name = number === 1 ? `${MARKUP} Zoë #1` : `student ${String(number).padStart(4, "0")}`;
    write(`class/${name}/kfae.rs`, sources[number % sources.length]);
  }
  reductio(0, "grade", "class", "--exercise=kfae", "--cases=machine", "--out=grades", "--allow-unprotected");
  return join(scratch, "grades/index.html");
}

const ESCAPE = "2 * { vcc k; 3 + k(5) }";
const SCOPE = "val f = { val secret = 6; n => secret }; f(0) * 7";
const VCC = "Form::Vcc(x, body) => {";
const shouting = `${VCC} println!("${MARKUP}"); if true { panic!("</script>${MARKUP}") }`;

export const pages = {
  machine: checked("machine", "kfae", sample("stack-kept"), "1 + 2", ESCAPE, SCOPE),
  scope: checked("scope", "kfae", sample("dynamic-scope"), SCOPE),
  markup: checked("markup", "kfae", edited("kfae", VCC, shouting), ESCAPE),
  broken: checked("broken", "kfae", sample("not-compiling"), ESCAPE),
  interpreter: checked("interpreter", "fae-cps", edited("fae_cps", "Add(a, b)", "Add(b, a)"), "(1 + 2) * 3"),
  translation: checked("translation", "cps-callcc", edited("cps_callcc", "x, translate(a)", "x, a"), "(x => x)(7)"),
  million: write("million.html", reductio(1, "trace", "-e", "val f = x => 1 + x(x); f(f)", "--format=html")),
  class: graded(),
};
