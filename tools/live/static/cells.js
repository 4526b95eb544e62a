// Edit, Run and Reset for a chapter's own cells. tools/live/cells.py has marked those that can run.

import * as attempts from "./attempts.js";
import { blame, element, newSheet } from "./sheet.js";

const LABORATORY = "laboratory"; // its cell is kept as an attempt is; a chapter opens as written
const printedCode = (root) => root.querySelector(".cell_input pre").textContent.trimEnd();
const withClass = (made, className) => Object.assign(made, { className });

class Cell {
  // `earlier()` is a promise of the code of the cells above.
  constructor(root, runs, earlier, name) {
    Object.assign(this, { root, runs, earlier, name, blank: printedCode(root) });
    this.stored = [...root.children].filter((child) => !child.matches(".cell_input"));
    this.buttons = {};
    for (const action of ["edit", "run", "stop", "reset"]) {
      const button = element("button", action[0].toUpperCase() + action.slice(1));
      Object.assign(button, { type: "button", onclick: () => this[action]() }).dataset.action = action;
      this.buttons[action] = button;
    }
    this.sheet = withClass(element("div"), "editor-sheet tex2jax_ignore mathjax_ignore");
    this.result = Object.assign(withClass(element("div"), "editor-result"), { role: "status" });
    this.printed = Object.assign(element("pre"), { tabIndex: 0, role: "group", ariaLabel: "Printed output" });
    this.value = element("div");
    const bar = withClass(element("div", ...Object.values(this.buttons)), "editor-bar");
    const output = withClass(element("div", this.printed, this.value), "editor-output");
    this.box = withClass(element("div", this.sheet, bar, this.result, output), "mspec-editor mspec-cell");
    root.querySelector(".cell_input").after(this.box);
    this.reset();
    if (name) this.open(this.kept());
  }

  get code() {
    return this.view?.state.doc.toString() ?? this.blank;
  }

  kept() {
    try {
      return attempts.read(this.name, this.blank).code;
    } catch {
      return this.blank;
    }
  }

  keep() {
    try {
      if (this.name) attempts.write(this.name, this.blank, { code: this.code, earlier: [] });
    } catch {
      this.show("idle", "This browser is not keeping your code. Copy it before you leave the page.");
    }
  }

  open(code) {
    const changed = () => (this.runs.warm(), this.keep(), this.showButtons());
    this.view = newSheet(code, { "aria-label": "The cell's code" }, { run: () => this.run(), changed });
    this.sheet.replaceChildren(this.view.dom);
    this.showButtons();
  }

  edit() {
    if (!this.view) this.open(this.blank);
    this.view.focus();
  }

  async run() {
    const { code } = this;
    if (this.runs.editor === this && this.runs.code === code) return; // as on a double click
    this.view?.dispatch({ effects: blame.of(0) });
    this.ran = true;
    this.showPrinted("");
    this.value.replaceChildren();
    this.showWaiting("Loading Python…");
    this.runs.start(this, code, await this.earlier());
  }

  stop() {
    if (this.runs.editor === this) this.runs.stop("Stopped.");
  }

  // The editor stays open, so that Ctrl+Z can bring the reader's code back.
  reset() {
    this.stop();
    const changes = { from: 0, to: this.view?.state.doc.length, insert: this.blank };
    if (this.code !== this.blank) this.view.dispatch({ changes, effects: blame.of(0) });
    this.ran = false;
    this.showPrinted("");
    this.value.replaceChildren();
    this.show("idle");
  }

  show(phase, message) {
    this.box.dataset.phase = phase;
    this.result.replaceChildren(...(message ? [element("p", message)] : []));
    for (const output of this.stored) output.classList.toggle("editor-replaced", this.ran);
    this.showButtons();
  }

  showButtons() {
    this.root.classList.toggle("editor-open", Boolean(this.view));
    this.buttons.stop.hidden = this.box.dataset.phase !== "running";
    this.buttons.reset.hidden = !this.ran && !this.view;
    this.buttons.reset.ariaDisabled = !this.ran && this.code === this.blank;
  }

  showWaiting(message) {
    this.show("running", message);
  }

  showPrinted(text) {
    Object.assign(this.printed, { textContent: text, hidden: !text });
  }

  showVerdict({ message, html, text }) {
    if (text) this.value.replaceChildren(element("pre", text));
    if (html) this.value.innerHTML = html; // the reader's own code made this
    this.value.querySelector(".mspec-widget")?.dispatchEvent(new Event("mspec-output", { bubbles: true }));
    const isSilent = !message && !html && !text && this.printed.hidden;
    this.show(message ? "failed" : "done", isSilent ? "It ran, and has nothing to show." : message);
    this.view?.dispatch({ effects: blame.of(Number(message?.match(/^Line (\d+)/)?.[1] ?? 0)) });
  }
}

export function reviveCells(runs) {
  const laboratory = document.querySelector(`[data-recipe^='{"widget":"${LABORATORY}"']`);
  const sources = []; // for each cell so far, a function that gives its present code
  for (const root of document.querySelectorAll(".cell:is(.runs-here, .runs-before)")) {
    if (root.matches(".runs-before")) {
      sources.push(() => printedCode(root));
      continue;
    }
    const above = [...sources, ...(laboratory ? [() => laboratory.asPython()] : [])];
    const earlier = () => Promise.all(above.map((source) => source()));
    const cell = new Cell(root, runs, earlier, laboratory && LABORATORY);
    sources.push(() => cell.code);
  }
}
