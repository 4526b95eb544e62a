// The view of a widget, the same in Jupyter and on the site. It sends the controls' values to
// Python and shows the frame that comes back.
//
// At most one question is ever on its way. Moves made meanwhile only change the state, and the next
// question asks for the latest, so fast moves neither queue up nor get lost.

const BADGES = { loading: "Loading Python…", live: "Live", slow: "Working…", failed: "Not live" };
const CATCHING_UP = "Python is still loading. The picture will catch up with your moves.";
const PATIENCE = 400; // milliseconds before the badge admits to waiting

const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);
const parse = (innerHTML) =>
  Object.assign(document.createElement("template"), { innerHTML }).content.firstElementChild;

class View {
  // `python.frame(state, graph)` is a promise of the reply of Experiment._reply.
  // `python.ask(question)` is one of a reply about the graph, and `python.editor()` of GraphEditor.
  constructor(root, python) {
    this.root = root;
    this.python = python;
    this.graph = this.wanted = null; // the JSON of the reader's own graph: as shown, and as edited
    this.asking = false;
    this.stale = false;
    this.bind(root.dataset);
    root.querySelector("[data-action=reset]").addEventListener("click", () => this.reset());
    root.addEventListener("keydown", (event) => {
      // Otherwise the book turns the page on an arrow key, and Jupyter takes letters as commands.
      if (!event.ctrlKey && !event.metaKey && event.key !== "Escape") event.stopPropagation();
    });
    this.part("own")?.addEventListener("toggle", () => this.openEditor());
    if (this.part("own")?.open) this.openEditor();
    this.adoptEarlyMoves();
    this.showControls();
  }

  bind({ recipe, start }) {
    this.recipe = recipe;
    this.stage = this.part("stage");
    this.start = JSON.parse(start);
    this.state = { ...this.start.state };
    this.spots = this.start.spots;
    this.limits = this.start.limits;
    this.scale = this.start.scale;
    this.shows = [...this.root.querySelectorAll("[data-kind]")].map((element) =>
      CONTROLS[element.dataset.kind](element, element.dataset.name, this),
    );
  }

  // Take the controls of the widget on another graph. A list or a lone slider that the reader has
  // moved stays where it is, if it still has that stop.
  adopt(markup) {
    const other = parse(markup);
    const moved = Object.entries(this.state).filter(([k, at]) => !same(at, this.start.state[k]));
    this.part("body").replaceWith(other.querySelector(".mspec-body"));
    this.bind(other.dataset);
    for (const [name, at] of moved) {
      const input = this.root.querySelector(`[data-name=${name}]:not([data-kind=sliders]) [data-values]`);
      if (input && valuesOf(input).includes(at[0])) this.state[name] = at;
    }
    this.showControls();
  }

  // The graph that is shown, with the weights of the sliders.
  sketch() {
    const { graph } = JSON.parse(this.recipe);
    return { ...graph, edges: graph.edges.map(([u, v], i) => [u, v, this.state.weights[i]]) };
  }

  openEditor() {
    this.editing ??= this.python.editor().then(
      (GraphEditor) => new GraphEditor(this, follow),
      () => ((this.editing = null), this.complain("The editor did not download. Open it again.")),
    );
  }

  // Ask Python for the editor, once Python is there to answer.
  async askEditor(editor) {
    while (this.root.dataset.phase !== "live") {
      await new Promise((done) => this.root.addEventListener("mspec-phase", done, { once: true }));
    }
    return this.python.ask({ editor });
  }

  setGraph(graph) {
    this.wanted = graph;
    this.refresh();
  }

  part(name) {
    return this.root.querySelector(`.mspec-${name}`);
  }

  handles(name) {
    return [...this.stage.querySelectorAll(`[data-for="${name}"]`)];
  }

  // On a slow connection the inputs can be moved before this script arrives.
  adoptEarlyMoves() {
    const shows = this.shows.splice(0); // showing one move would undo the others
    for (const input of this.root.querySelectorAll("input, select")) {
      input.dispatchEvent(new Event("input"));
    }
    this.shows = shows;
  }

  showControls() {
    for (const show of this.shows) show();
  }

  // Say whether Python is "loading", "live" or has "failed".
  setPhase(phase, message = "") {
    this.root.dataset.phase = phase;
    this.part("badge").textContent = BADGES[phase];
    this.complain(message);
    this.root.dispatchEvent(new Event("mspec-phase"));
  }

  complain(message) {
    this.part("error").textContent = message;
  }

  // Change one text of a control.
  set(name, text, index = 0) {
    if (text === this.state[name][index]) return;
    const texts = this.state[name].map((old, i) => (i === index ? text : old));
    this.state = { ...this.state, [name]: texts };
    this.showControls();
    this.refresh();
  }

  reset() {
    this.state = { ...this.start.state };
    this.limits = this.start.limits;
    this.showControls();
    this.setGraph(null);
  }

  async refresh() {
    this.stale = true;
    if (this.root.dataset.phase === "loading") this.complain(CATCHING_UP);
    if (this.asking || this.root.dataset.phase !== "live") return;
    this.asking = true;
    this.root.setAttribute("aria-busy", true);
    while (this.stale && this.root.dataset.phase === "live") {
      this.stale = false;
      this.show(await this.reply());
    }
    this.asking = false;
    this.root.setAttribute("aria-busy", false);
  }

  async reply() {
    const badge = this.part("badge");
    const timer = setTimeout(() => (badge.textContent = BADGES.slow), PATIENCE);
    const reply = await this.frame().catch((error) => ({ error: error.message }));
    clearTimeout(timer);
    if (badge.textContent === BADGES.slow) badge.textContent = BADGES[this.root.dataset.phase];
    return reply;
  }

  async frame() {
    const graph = this.wanted;
    if (graph !== this.graph) {
      const { markup, error } = await this.python.ask({ graph });
      if (error && this.root.dataset.phase !== "live") return { error };
      if (error) {
        if (this.wanted === graph) this.wanted = this.graph; // the controls stay with the last one
        this.root.dispatchEvent(new CustomEvent("mspec-refused", { detail: error }));
        return { error: "This is the last graph that the widget could take." };
      }
      this.graph = graph;
      this.adopt(markup);
    }
    return this.python.frame(this.state, this.graph);
  }

  show(reply) {
    this.root.classList.toggle("mspec-outdated", "error" in reply);
    this.complain(reply.error ?? "");
    if ("error" in reply) return;
    // Python escaped every label in these.
    this.part("picture").innerHTML = reply.picture;
    if (reply.aside) this.part("aside").innerHTML = reply.aside;
    this.part("numbers").innerHTML = reply.numbers;
    const status = this.part("status");
    if (status.textContent !== reply.status) status.textContent = reply.status;
    this.spots = reply.spots;
    this.limits = reply.limits;
    this.scale = reply.scale;
    this.showControls();
    this.root.dispatchEvent(new CustomEvent("mspec-frame", { bubbles: true }));
  }
}
