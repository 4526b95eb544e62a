// The site's script: a View for each widget on the page, all answered by one worker.
// It follows view.js and link.js in one script.

const LONGEST_FRAME = 30_000; // milliseconds; the widgets' own limits keep far below it
const NO_SCRIPT = "a script did not download, or the server did not send it as JavaScript";
const WORKER = new URL(document.currentScript.dataset.worker, document.currentScript.src);
const beside = (name) => new URL(name + WORKER.search, WORKER);

// The editor of a graph loads when it is first opened.
async function loadEditor() {
  const style = Object.assign(document.createElement("link"), { rel: "stylesheet" });
  document.head.append(Object.assign(style, { href: beside("graph.css") }));
  return (await import(beside("graph.js"))).GraphEditor;
}

// Python in a worker. `report(phase, reason)` hears when it is "loading", "live" or has "failed".
class Python {
  constructor(report) {
    this.report = report;
    this.waiting = []; // the worker answers in order
  }

  start() {
    this.report("loading");
    try {
      this.worker = new Worker(WORKER, { type: "module" });
    } catch (error) {
      return this.stop(error.message);
    }
    this.worker.onerror = (event) => this.stop(event.message || NO_SCRIPT);
    this.worker.onmessage = ({ data }) => {
      if (data.ready) this.report("live");
      else if (data.failure) this.stop(data.failure);
      else this.waiting.shift()(JSON.parse(data.reply));
    };
  }

  stop(reason) {
    this.worker?.terminate();
    this.report("failed", reason);
    for (const answer of this.waiting.splice(0)) answer({ error: failure(reason) });
  }

  ask(question) {
    return new Promise((resolve) => {
      const watchdog = setTimeout(() => this.stop("it took too long"), LONGEST_FRAME);
      this.waiting.push((reply) => (clearTimeout(watchdog), resolve(reply)));
      this.worker.postMessage(JSON.stringify(question));
    });
  }
}

function failure(reason) {
  const cause =
    location.protocol === "file:"
      ? "Browsers do not run Python in a page opened from a file; serve the book with “make serve”."
      : `Python could not run (${reason}).`;
  return `${cause} The picture stays as it is.`;
}

function addRetry(view, python) {
  const retry = document.createElement("button");
  retry.type = "button";
  retry.textContent = "Try again";
  retry.dataset.action = "retry";
  retry.addEventListener("click", () => python.start());
  view.part("error").after(retry);
}

function revive() {
  const views = [];
  let latest;
  const tell = (view) => {
    const [phase, reason] = latest;
    view.setPhase(phase, phase === "failed" ? failure(reason) : "");
    if (phase === "live") view.refresh(); // even if nothing has moved, which warms Python up
  };
  const python = new Python((...news) => ((latest = news), views.forEach(tell)));
  const mountOne = (root, Kind) => {
    const { recipe } = root.dataset;
    const ask = (question) => python.ask({ recipe, ...question });
    const frame = (state, graph) => ask({ state, graph });
    const view = new Kind(root, { ask, frame, editor: loadEditor });
    addRetry(view, python);
    views.push(view);
    tell(view);
    // The laboratory is all about the reader's graph, and its cell of code asks for that.
    if (JSON.parse(recipe).widget === "laboratory") {
      root.asPython = async () => (await view.askEditor({ export: view.sketch() })).python;
      view.startsWithOwn = !view.unopened;
      view.part("own").open = true;
    }
  };
  const mount = () => {
    for (const root of document.querySelectorAll(".mspec-widget")) mountOne(root, LinkedView);
  };
  addEventListener("mspec-output", (event) => mountOne(event.target, View)); // of an edited cell
  python.start(); // it loads while the rest of the page does
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", mount);
  else mount();
}

revive();
