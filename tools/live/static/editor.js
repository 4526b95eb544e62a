// An Editor for each checked exercise of the page, and then its other cells.
// tools/live/editor.py bundles this with its imports.

import * as attempts from "./attempts.js";
import { reviveCells } from "./cells.js";
import { Runs } from "./runs.js";
import { blame, element, newSheet } from "./sheet.js";

const NOT_KEPT = "This browser is not keeping your code. Copy it before you leave the page.";
const OUTDATED = "The code has changed since that run. Run it again.";

class Editor {
  constructor(root, runs) {
    Object.assign(this, { root, runs, name: root.dataset.name, earlier: [] });
    this.blank = this.part("sheet").textContent;
    const labels = { "aria-labelledby": `${this.name}-label`, "aria-describedby": `${this.name}-keys` };
    this.view = newSheet(this.stored().code, labels, {
      run: () => this.run(),
      changed: (update) => this.changed(update),
    });
    this.part("sheet").replaceChildren(this.view.dom);
    for (const action of ["run", "stop", "startOver", "bringBack"]) {
      this.button(action).addEventListener("click", () => this[action]());
    }
    // Follow another tab, or the next key pressed here would overwrite the work done there.
    addEventListener("storage", (event) => event.key?.endsWith(`:${this.name}`) && this.follow());
    this.show("idle");
  }

  part(name) {
    return this.root.querySelector(`.editor-${name}`);
  }

  button(action) {
    return this.root.querySelector(`[data-action=${action}]`);
  }

  get code() {
    return this.view.state.doc.toString();
  }

  replace(insert, userEvent) {
    const changes = { from: 0, to: this.view.state.doc.length, insert };
    this.view.dispatch({ changes, userEvent, effects: blame.of(0) });
  }

  stored() {
    try {
      const attempt = attempts.read(this.name, this.blank);
      this.earlier = attempt.earlier;
      return attempt;
    } catch {
      return { code: this.view ? this.code : this.blank }; // save() says so, once there is something to lose
    }
  }

  follow() {
    const { code } = this.stored();
    if (code !== this.code) this.replace(code, "follow");
    this.showButtons();
  }

  save() {
    try {
      attempts.write(this.name, this.blank, this);
      this.part("note").textContent = "";
    } catch {
      this.part("note").textContent = NOT_KEPT;
    }
  }

  changed({ transactions }) {
    if (this.root.dataset.phase === "passed") this.show("idle"); // that was other code
    if (transactions.some((change) => change.isUserEvent("input"))) this.runs.warm();
    if (!transactions.some((change) => change.isUserEvent("follow"))) this.save();
  }

  // The code that is set aside, without blanks or repeats.
  setAside(codes) {
    this.earlier = codes.filter((code, i) => code !== this.blank && codes.lastIndexOf(code) === i);
  }

  startOver() {
    this.setAside([...this.earlier, this.code]);
    this.begin(this.blank);
  }

  // Pressed again and again, it goes round all that was set aside.
  bringBack() {
    const latest = this.earlier.pop();
    if (latest === undefined) return;
    this.setAside([this.code, ...this.earlier]);
    this.begin(latest);
  }

  begin(code) {
    this.stop();
    this.replace(code);
    this.show("idle");
    this.showPrinted("");
  }

  run() {
    if (this.runs.editor === this && this.runs.code === this.code) return; // as on a double click
    this.view.dispatch({ effects: blame.of(0) });
    this.showPrinted("");
    this.runs.start(this, this.code);
  }

  stop() {
    if (this.runs.editor === this) this.runs.stop("Stopped.");
  }

  show(phase, ...parts) {
    this.root.dataset.phase = phase;
    this.part("result").replaceChildren(...parts);
    this.showButtons();
  }

  // They keep their places and the focus, so a second click lands where the first did.
  showButtons() {
    this.button("stop").ariaDisabled = this.root.dataset.phase !== "running";
    this.button("bringBack").ariaDisabled = !this.earlier.length;
  }

  showWaiting(message) {
    this.show("running", element("p", message));
  }

  // `passed` is missing if nothing was judged.
  showVerdict({ passed, message, example, answer }, code) {
    if (passed !== undefined && code !== this.code) return this.showVerdict({ message: OUTDATED });
    const phase = { true: "passed", false: "failed" }[passed] ?? "unchecked";
    const opening = { passed: "Passed. ", failed: "Not yet. " }[phase] ?? "";
    const parts = [element("p", element("strong", opening), message)];
    if (example) parts.push(element("p", "To see it, run:"), element("pre", example));
    if (answer) parts.push(element("p", "It returned:"), element("pre", answer));
    this.show(phase, ...parts);
    this.view.dispatch({ effects: blame.of(Number(message.match(/^Line (\d+)/)?.[1] ?? 0)) });
  }

  // Once a frame at most: scrolling makes the browser lay out the whole page.
  showPrinted(text) {
    cancelAnimationFrame(this.frame);
    const box = this.part("printed");
    box.hidden = !text;
    box.lastChild.textContent = text;
    // A check ends at the input that failed.
    this.frame = requestAnimationFrame(() => (box.lastChild.scrollTop = box.lastChild.scrollHeight));
  }
}

const runs = new Runs();
for (const root of document.querySelectorAll(".mspec-editor[data-name]")) new Editor(root, runs);
reviveCells(runs);
