// The page's end of runner.js. One run goes on at a time, and stopping it ends the worker.

const LONGEST_RUN = 60; // seconds; a check takes one or two
const TOO_DEEP = "The calls went too deep. Is there a recursion that never ends?";
const RUNNER = new URL(document.currentScript.dataset.worker, document.currentScript.src);

export class Runs {
  // Start Python, unless it has been started. Until a reader wants it, nothing is loaded.
  warm() {
    if (this.worker) return;
    this.ready = false;
    try {
      this.worker = new Worker(RUNNER, { type: "module" });
    } catch (error) {
      return this.fail(error.message);
    }
    this.worker.onerror = (event) => this.fail(event.message ?? "a script did not load");
    this.worker.onmessage = ({ data }) => {
      if ("ready" in data) (this.ready = true), this.send();
      else if ("failure" in data) this.fail(data.failure);
      else if ("tooDeep" in data) this.stop(TOO_DEEP, false);
      else if ("printed" in data) this.editor?.showPrinted(data.printed);
      else this.finish(JSON.parse(data.verdict));
    };
  }

  // A chapter's cell comes with the code of the `earlier` ones.
  start(editor, code, earlier) {
    if (this.editor) this.stop("Stopped, to run other code.");
    Object.assign(this, { editor, code, earlier });
    editor.showWaiting("Loading Python…");
    this.warm();
    if (this.ready) this.send();
  }

  send() {
    if (!this.editor) return;
    const late = `Stopped after ${LONGEST_RUN} seconds. Is there a loop that never ends?`;
    this.watchdog = setTimeout(() => this.stop(late), 1000 * LONGEST_RUN);
    this.editor.showWaiting("Running…");
    this.worker.postMessage({ code: this.code, earlier: this.earlier });
  }

  finish(verdict) {
    clearTimeout(this.watchdog);
    this.editor?.showVerdict(verdict, this.code);
    this.editor = null;
  }

  stop(message, passed) {
    if (this.worker) this.worker.onmessage = this.worker.onerror = null;
    this.worker?.terminate();
    Object.assign(this, { worker: null, ready: false });
    this.finish({ message, passed });
  }

  fail(reason) {
    this.stop(
      location.protocol === "file:"
        ? "Browsers do not run Python in a page opened from a file; serve the book with “make serve”."
        : `Python could not run (${reason}). Your code is safe; press Run to try again.`,
    );
  }
}
