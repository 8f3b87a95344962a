
// Draws one row of a table at a time. What differs is decided in step_table.rs, not here.

const CALLS_SHOWN = 7;
const LABEL = /^[kh][₀-₉\d]+$/;
const KEYS = { ArrowLeft: "back", ArrowRight: "on", Home: "first", End: "last" };

/** One run's side of a stepper, with the names that have been opened in it. */
class Side {
  constructor(root, side, table) {
    Object.assign(this, { root, side, table, opened: new Set(), at: 0 });
    // The longest first, so that σ₁₂ is not read as σ₁.
    const names = Object.keys(table.names).sort((a, b) => b.length - a.length);
    const literal = (name) => name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    this.anyName = new RegExp(`(?<!\\w)(${names.map(literal).join("|") || "(?!)"})(?![₀-₉\\w′])`);
    this.isCalls = table.rows.some((row) => row.cells[side]?.line !== undefined);
    const agreed = table.rows.slice(0, table.firstDifference ?? Infinity);
    this.agreedNames = new Set(agreed.flatMap((row) => this.namesIn(row.cells[0]?.line)));
  }

  namesIn(place) {
    return (this.table.texts[place] ?? "").split(this.anyName).filter((_, index) => index % 2);
  }

  /** Interpreters number their continuations as they make them. Once the runs part, k₅ is only the reference's. */
  canOpen(name) {
    return this.side === 0 || !this.isCalls || !LABEL.test(name) || this.agreedNames.has(name);
  }

  /** The names in what is marked, behind which a difference may hide. */
  markedNames(row) {
    const { columns = [], line } = row.cells[this.side] ?? {};
    const places = columns.flatMap(({ entries, marked = [] }) => marked.map((place) => entries[place]));
    return [...places, line].flatMap((place) => this.namesIn(place)).filter((name) => this.canOpen(name));
  }

  draw(at) {
    this.at = at;
    this.root.querySelector(".state").replaceChildren(this.state(this.table.rows[at]));
    this.drawOpened();
  }

  state(row) {
    const cell = row.cells[this.side];
    if (!cell) return element("p", { className: "ending muted" }, "Not recorded");
    if (this.isCalls) return this.calls();
    if ("columns" in cell) return this.columns(cell.columns);
    const result = this.entry("div", cell.ending, row.differs);
    return element("div", { className: "ending" }, element("small", {}, "the run ends"), result);
  }

  columns(columns) {
    return element("div", { className: "columns" }, ...columns.map((column) => this.column(column)));
  }

  column({ title, entries, more, marked = [] }) {
    const items = entries.map((text, place) => this.entry("li", text, marked.includes(place)));
    if (more > 0 || entries.length === 0) {
      const rest = element("code", {}, more > 0 ? `${more} more` : "empty");
      items.push(mark(element("li", { className: "entry faint" }, rest), marked.includes(entries.length)));
    }
    const caption = element("figcaption", {}, title);
    return element("figure", { className: "column" }, element("ol", {}, ...items), caption);
  }

  /** The current state, under those that led to it. */
  calls() {
    const soFar = this.table.rows.slice(0, this.at + 1);
    const end = soFar.findIndex((row) => "ending" in row.cells[this.side]);
    const rows = (end < 0 ? soFar : soFar.slice(0, end + 1)).slice(-CALLS_SHOWN);
    const items = rows.map((row) => {
      const { line, ending } = row.cells[this.side];
      const isCurrent = row === rows.at(-1);
      const item = this.entry("li", line ?? ending, isCurrent && soFar.at(-1).differs);
      item.classList.toggle("faint", !isCurrent);
      item.prepend(element("small", {}, line === undefined ? "end" : String(row.step)));
      return item;
    });
    return element("ol", { className: "calls" }, ...items);
  }

  entry(tag, place, isMarked) {
    const parts = this.table.texts[place].split(this.anyName);
    const drawn = parts.map((part, index) => (index % 2 && this.canOpen(part) ? this.name(part) : part));
    const code = element("code", {}, ...drawn);
    return mark(element(tag, { className: "entry" }, code), isMarked);
  }

  name(name) {
    const button = element("button", { type: "button", value: name }, name);
    button.onclick = () => this.toggle(name);
    return button;
  }

  /** The focus goes into what opens, and comes back to its name. */
  toggle(name) {
    if (!this.opened.delete(name)) this.opened.add(name);
    this.drawOpened();
    const target = this.opened.has(name)
      ? this.root.querySelector(".opened > :last-child header button")
      : this.nameButtons().find((button) => button.value === name);
    (target ?? this.root.closest(".stepper")).focus();
  }

  nameButtons() {
    return [...this.root.querySelectorAll(".entry button")];
  }

  drawOpened() {
    const panels = [...this.opened].map((name) => this.panel(name));
    this.root.querySelector(".opened").replaceChildren(...panels);
    for (const button of this.nameButtons()) {
      button.setAttribute("aria-expanded", String(this.opened.has(button.value)));
    }
  }

  panel(name) {
    const { columns, line } = this.table.names[name];
    const close = element("button", { type: "button", onclick: () => this.toggle(name) }, "✕");
    close.setAttribute("aria-label", `Close ${name}`);
    const what = element("small", {}, columns ? "a captured continuation" : "stands for");
    const header = element("header", {}, element("code", {}, name), what, close);
    return element("section", {}, header, columns ? this.columns(columns) : this.entry("div", line, false));
  }
}

function mark(entry, isMarked) {
  if (isMarked) {
    entry.classList.add("marked");
    entry.title = "This differs";
  }
  return entry;
}

class Stepper {
  constructor(root) {
    this.root = root;
    this.table = dataIn(root);
    this.tracks = [...root.querySelectorAll(".track")].map((node, side) => new Side(node, side, this.table));
    this.slider = root.querySelector("input");
    this.slider.oninput = () => this.show(this.slider.valueAsNumber);
    this.buttons = root.querySelectorAll("[data-go]");
    this.buttons.forEach((button) => (button.onclick = () => this.go(button.dataset.go)));
    root.style.setProperty("--tallest", this.tallest());
    if (this.table.firstDifference !== null) this.openWhatDiffers(this.table.rows[this.table.firstDifference]);
    this.show(this.table.firstDifference ?? 0);
  }

  /** σ₂ beside σ₃ says little until both are opened. */
  openWhatDiffers(row) {
    const names = this.tracks.map((track) => track.markedNames(row));
    this.tracks.forEach((track, side) => {
      track.opened = new Set(names[side].filter((name) => !names[1 - side].includes(name)).slice(0, 2));
    });
  }

  /** The most entries that any step draws on top of each other. */
  tallest() {
    const height = (column) => column.entries.length + (column.more > 0);
    const cells = this.table.rows.flatMap((row) => row.cells);
    const calls = Math.min(CALLS_SHOWN, this.table.rows.length) - 1;
    return Math.max(...cells.flatMap((cell) => cell?.columns?.map(height) ?? (cell && "line" in cell ? calls : 1)));
  }

  target(move) {
    const last = this.table.rows.length - 1;
    const back = Math.max(this.at - 1, 0);
    const on = Math.min(this.at + 1, last);
    return { first: 0, back, on, last, difference: this.table.firstDifference }[move];
  }

  go(move) {
    this.show(this.target(move));
  }

  show(at) {
    const row = this.table.rows[at];
    const hadFocus = this.root.contains(document.activeElement);
    this.at = this.slider.value = at;
    this.slider.setAttribute("aria-valuetext", stepName(row));
    this.buttons.forEach((button) => setUsable(button, this.target(button.dataset.go) !== at));
    this.drawStatus(row);
    this.drawProgram(row.lit);
    this.tracks.forEach((track) => track.draw(at));
    // The name that had the focus has just been replaced.
    if (hadFocus && !this.root.contains(document.activeElement)) this.root.focus({ preventScroll: true });
  }

  drawStatus(row) {
    const parts = [element("strong", {}, stepName(row))];
    if (row.rule) {
      parts.push(element("span", { className: "rule" }, row.rule));
      parts.push(element("code", {}, this.table.rules[row.rule] ?? ""));
    }
    if (this.tracks.length > 1) {
      const difference = this.at === this.table.firstDifference ? "≠ first difference" : "≠ differs";
      const [status, words] = row.differs ? ["wrong", difference] : ["ok", "= same"];
      parts.push(element("span", { className: `tag ${status}` }, words));
    }
    this.root.querySelector(".status").replaceChildren(...parts);
  }

  drawProgram(lit) {
    const text = this.table.program ?? "";
    const parts = lit
      ? [text.slice(0, lit[0]), element("mark", { className: "lit" }, text.slice(...lit)), text.slice(lit[1])]
      : [text];
    this.root.querySelector(".program").replaceChildren(...parts);
  }

  pixelsInView() {
    const { top, bottom } = this.root.getBoundingClientRect();
    return Math.min(bottom, innerHeight) - Math.max(top, 0);
  }
}

function stepName({ step }) {
  return step === null ? "End" : step === 0 ? "Start" : `Step ${step}`;
}

const steppers = [...document.querySelectorAll(".stepper")].map((root) => new Stepper(root));

// Keys move the stepper that has the focus. Elsewhere, arrows move the one most in view.
addEventListener("keydown", (event) => {
  const isPlain = !(event.altKey || event.ctrlKey || event.metaKey || event.shiftKey);
  if (!isPlain || !(event.key in KEYS) || event.target.matches("input, pre")) return;
  const inView = steppers.filter((one) => one.pixelsInView() > 0);
  inView.sort((a, b) => b.pixelsInView() - a.pixelsInView());
  const focused = inView.find((one) => one.root.contains(event.target));
  const stepper = focused ?? (event.key.startsWith("Arrow") ? inView[0] : undefined);
  if (!stepper) return;
  event.preventDefault();
  stepper.go(KEYS[event.key]);
});
