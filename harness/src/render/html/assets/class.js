
// The map of students by rules. Only one page of it is ever drawn, so a large class stays quick.

const PAGE = 100;

const map = document.querySelector("#map");
const { exercises, students } = dataIn(map);
const [search, exerciseChoice, order, filterButton, table, position] = [
  "input", "#exercise", "#order", "#filter", "table", ".pager p",
].map((selector) => map.querySelector(selector));
const pager = map.querySelectorAll(".pager button");
const bars = document.querySelectorAll(".histogram button");
const statusOf = Object.fromEntries(
  [...map.querySelectorAll(".legend .sign")].map((sign) => [sign.textContent, sign.dataset.status]),
);

/** What the list is narrowed to: a `label`, and the test that `holds` of its students. */
let filter = null;
let first = 0;

const exercise = () => exercises[exerciseChoice.selectedIndex];
const answerOf = (student) => student.answers[exerciseChoice.selectedIndex];
const signsOf = (student) => answerOf(student)?.signs ?? "";
const isWrong = (student, rule) => statusOf[signsOf(student)[rule]] === "wrong";
const compare = (a, b) => (a > b) - (a < b);
/** So that `zoe` finds Zoë. */
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

const ORDERS = {
  name: (a, b) => compare(a.key, b.key),
  score: (a, b) => (a.score ?? -1) - (b.score ?? -1),
  pattern: (a, b) => compare(signsOf(b), signsOf(a)),
};

function drawHead() {
  const column = (name, rule) => {
    const holds = (student) => isWrong(student, rule);
    const wrong = students.filter(holds).length;
    const label = `${name} is wrong`;
    const parts = [element("span", {}, name), element("b", {}, wrong ? String(wrong) : "")];
    const button = element("button", { type: "button", value: label, disabled: wrong === 0 }, ...parts);
    button.setAttribute("aria-label", `${name}, wrong for ${wrong}`);
    button.title = `List those for whom ${label}`;
    button.onclick = () => narrow({ label, holds });
    return element("th", { scope: "col" }, button);
  };
  const titles = ["Student", exercises.length > 1 ? "Total" : "Score"].map((title) => element("th", { scope: "col" }, title));
  table.tHead.replaceChildren(element("tr", {}, ...titles, ...exercise().rules.map(column)));
}

function row(student) {
  const { name, page, score } = student;
  const link = element("a", page ? { href: page, title: name } : {}, element("bdi", {}, name));
  const head = [element("th", { scope: "row" }, link), element("td", { className: "points" }, String(score ?? ""))];
  return element("tr", {}, ...head, ...cells(student));
}

function cells(student) {
  const { name, rules } = exercise();
  const status = answerOf(student)?.status ?? "no grade";
  if (status !== "graded") return [element("td", { className: "unrun", colSpan: rules.length || 1 }, status)];
  return [...signsOf(student)].map((sign, rule) => {
    const href = `${student.page}#${name}-${rules[rule]}`;
    const content = isWrong(student, rule) ? element("a", { href, tabIndex: -1 }, sign) : sign;
    return element("td", { className: statusOf[sign], title: `${rules[rule]}: ${statusOf[sign]}` }, content);
  });
}

function draw(from = 0) {
  const wanted = folded(search.value.trim());
  const listed = students.filter((student) => student.key.includes(wanted) && (filter?.holds(student) ?? true));
  const shown = listed.sort(ORDERS[order.value]).slice(from, from + PAGE);
  first = from;
  table.tBodies[0].replaceChildren(...shown.map(row));
  table.parentNode.scrollTop = 0;
  position.textContent = shown.length ? `${from + 1}–${from + shown.length} of ${listed.length}` : "Nobody";
  pager.forEach((button) => (button.hidden = listed.length <= PAGE));
  setUsable(pager[0], from > 0);
  setUsable(pager[1], from + PAGE < listed.length);
}

/** Choosing the same filter again lifts it. */
function narrow(wanted) {
  filter = wanted?.label === filter?.label ? null : wanted;
  filterButton.hidden = !filter;
  filterButton.textContent = `${filter?.label} ✕`;
  bars.forEach((bar) => bar.setAttribute("aria-pressed", String(bar.dataset.range === filter?.label)));
  for (const button of table.tHead.querySelectorAll("button")) {
    button.setAttribute("aria-pressed", String(button.value === filter?.label));
  }
  draw();
}

function drawExercise() {
  drawHead();
  narrow(null);
}

students.forEach((student) => (student.key = folded(student.name)));
search.oninput = order.onchange = () => draw();
exerciseChoice.onchange = drawExercise;
filterButton.onclick = () => {
  narrow(null);
  search.focus();
};
for (const button of pager) {
  button.onclick = () => button.getAttribute("aria-disabled") === "false" && draw(first + PAGE * button.value);
}
for (const bar of bars) {
  bar.onclick = () => {
    narrow({ label: bar.dataset.range, holds: (student) => student.band === Number(bar.value) });
    if (filter) position.scrollIntoView({ block: "nearest" });
  };
}
// Not sooner: going back to the page restores its fields, and sends no event for that.
addEventListener("pageshow", (event) => event.persisted || drawExercise());
