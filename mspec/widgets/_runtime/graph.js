// The editor of a reader's own graph. It follows board.js in one module.
// It holds a sketch (see _sketch.py), which need not be one that the widget can take.

const STORAGE = { key: "mspec-graphs", version: 1, most: 12 };
const TYPING = 500; // milliseconds of rest before the text is read
const HOW =
  "Tap open ground to add a vertex, and two vertices to join them. Drag a vertex to move it. " +
  "Keys: Enter taps, the arrows move, and Delete deletes.";
const NOT_KEPT = "This browser is not keeping your graph. Copy its text before you leave.";

// The reader's graphs as JSON, the latest first. This throws if the browser refuses storage.
function storedGraphs() {
  const saved = JSON.parse(localStorage.getItem(STORAGE.key)) ?? { ...STORAGE, graphs: [] };
  if (saved.version !== STORAGE.version) throw new Error("a later edition saved this");
  return saved.graphs.map((sketch) => JSON.stringify(sketch));
}

function asText({ pos, edges }) {
  if (Object.keys(pos).every((v) => /^[^\s,;"-]+$/.test(v))) {
    return edges.map(([u, v, w]) => `${u}-${v} ${w}`).join(", ");
  }
  const quoted = (name) => `"${name.replaceAll('"', '""')}"`;
  return edges.map(([u, v, w]) => `${quoted(u)},${quoted(v)},${w}`).join("\n");
}

const sentence = (text) => (/^\w\w+ /.test(text) ? text[0].toUpperCase() + text.slice(1) : text) + ".";

export class GraphEditor {
  constructor(view, follow) {
    Object.assign(this, { view, past: [], chosen: null, kept: null, shelf: [] });
    const on = {
      ground: (point) => (this.chosen ? this.choose(null) : this.addVertex(point)),
      tap: (key) => this.tap(key),
      move: (v, point, isFirst) => this.move(v, point, isFirst),
      drop: () => this.submit(),
      remove: (key) => this.remove(key),
    };
    this.board = new Board(on, follow);
    view.part("own").append(this.build());
    this.followView();
    view.root.addEventListener("mspec-frame", () => this.followView());
    view.root.addEventListener("mspec-refused", ({ detail }) => this.say(sentence(detail)));
    view.askEditor({}).then(({ shelf = [] }) => ((this.shelf = shelf), this.offer()));
    this.offer();
    if (view.startsWithOwn && this.own.length) this.take(this.own[0]);
  }

  build() {
    const button = (text, onclick) => make("button", { type: "button", onclick }, text);
    const labelled = (text, input) => make("label", {}, make("span", {}, text), input);
    const plain = { autocomplete: "off", autocapitalize: "off", spellcheck: false };
    this.list = make("select", { ariaLabel: "Start from", onfocus: () => this.offer() });
    this.list.onchange = () => this.take(this.list.value);
    this.again = button("Use my last graph", () => this.take(this.own[0]));
    this.weight = make("input", { ...plain, type: "text", onchange: () => this.reweigh() });
    this.remover = button("Delete", () => this.remove(this.chosen));
    this.undoer = button("Undo", () => this.undo());
    this.text = make("textarea", { ...plain, rows: 3, oninput: () => this.typed() });
    this.message = make("div", { className: "mspec-note", role: "status" });
    const tools = [button("Add vertex", () => this.addVertex(this.freeSpot())), this.remover];
    const ways = [button("Copy as Python", () => this.copy()), button("Save as CSV", () => this.save())];
    const panel = make(
      "div",
      { className: "mspec-panel" },
      make("div", { className: "mspec-tools" }, labelled("Start from", this.list), this.again),
      make("div", { className: "mspec-how" }, HOW),
      this.board.root,
      make("div", { className: "mspec-tools" }, ...tools, this.undoer, labelled("Weight", this.weight)),
      make("div", { className: "mspec-typed" }, labelled("Or type the edges", this.text), this.message),
      make("div", { className: "mspec-tools" }, ...ways),
    );
    panel.addEventListener("keydown", (event) => {
      if (!(event.ctrlKey || event.metaKey) || event.key !== "z") return;
      event.stopPropagation(); // Jupyter would undo something of its own
      if (!event.target.matches("input, textarea")) event.preventDefault(), this.undo();
    });
    return panel;
  }

  // Showing

  show({ keepText = false } = {}) {
    const ends = JSON.parse(this.chosen) ?? [];
    const edge = this.sketch.edges.find((edge) => edgeKey(edge) === this.chosen);
    this.board.show(this.sketch, this.chosen);
    Object.assign(this.weight, { disabled: !edge, value: edge?.[2] ?? "" });
    this.remover.ariaDisabled = !edge && !(ends.length === 1 && !this.isTerminal(ends[0]));
    this.undoer.ariaDisabled = !this.past.length;
    if (!keepText && !this.mistyped) this.text.value = asText(this.sketch);
  }

  say(text) {
    this.message.textContent = text;
  }

  offer() {
    try {
      this.own = storedGraphs();
    } catch {
      this.own = []; // keep() says so, once there is something to lose
    }
    const group = (label, options) => (options.length ? make("optgroup", { label }, ...options) : "");
    const mine = this.own.map((json) => new Option(asText(JSON.parse(json)).slice(0, 60), json));
    const books = this.shelf.map(([title, sketch]) => new Option(title, JSON.stringify(sketch)));
    const first = new Option("Choose a graph", "");
    this.list.replaceChildren(first, group("Yours", mine), group("The book's", books));
    this.again.hidden = !this.own.length || this.own[0] === this.kept;
  }

  // The sliders, Reset, a link and Python can all change the graph that the widget shows.
  followView() {
    const { view } = this;
    if (view.wanted !== view.graph) return; // an edit is on its way
    const shown = view.sketch();
    if (view.graph !== this.sent && view.recipe !== this.recipe) {
      if (this.sketch) this.past.push(this.sketch);
      Object.assign(this, { sketch: fitted(shown), sent: view.graph, chosen: null, kept: null });
      this.mistyped = false;
      this.say("");
    } else if (view.graph === this.sent && view.recipe === this.recipe) {
      const weights = new Map(shown.edges.map((edge) => [edgeKey(edge), edge[2]]));
      if (String([...weights.values()]) === this.weights) return;
      const edges = this.sketch.edges.map(([u, v, w]) => [u, v, weights.get(edgeKey([u, v])) ?? w]);
      this.sketch = { ...this.sketch, edges };
    }
    Object.assign(this, { recipe: view.recipe, weights: String(view.state.weights) });
    this.show({ keepText: this.text.matches(":focus") });
    if (!this.message.textContent && this.areApart()) this.say("s and t are apart already, so no power is needed.");
  }

  areApart() {
    const { edges, s, t } = this.sketch;
    const reached = new Set([s]);
    for (const u of reached) {
      for (const [a, b, w] of edges) if (w !== "0" && (a === u || b === u)) reached.add(a).add(b);
    }
    return !reached.has(t);
  }

  // Editing

  change(changes, options) {
    this.past.push(this.sketch);
    this.sketch = { ...this.sketch, ...changes };
    this.submit(options);
  }

  submit({ keep = true, keepText = false } = {}) {
    this.mistyped = false;
    this.sent = JSON.stringify(this.sketch);
    this.say("");
    if (keep) this.keep();
    this.show({ keepText });
    this.view.setGraph(this.sent);
  }

  // An edit replaces the stored graph that it came from, and no other.
  keep() {
    try {
      const others = storedGraphs().filter((json) => json !== this.kept && json !== this.sent);
      const graphs = [this.sent, ...others].slice(0, STORAGE.most).map((json) => JSON.parse(json));
      localStorage.setItem(STORAGE.key, JSON.stringify({ version: STORAGE.version, graphs }));
      this.kept = this.sent;
      this.offer();
    } catch {
      this.say(NOT_KEPT);
    }
  }

  take(json) {
    if (!json) return;
    Object.assign(this, { chosen: null, kept: this.own.includes(json) ? json : null });
    this.change(fitted(JSON.parse(json)), { keep: false });
    this.again.hidden ||= json === this.own[0];
  }

  undo() {
    if (!this.past.length) return;
    Object.assign(this, { sketch: this.past.pop(), chosen: null });
    this.submit();
  }

  isTerminal(v) {
    return v === this.sketch.s || v === this.sketch.t;
  }

  choose(key) {
    this.chosen = key;
    this.show();
  }

  tap(key) {
    const [first, second] = [this.chosen, key].map((key) => JSON.parse(key) ?? []);
    if (key === this.chosen) return this.choose(null);
    if (first.length !== 1 || second.length !== 1) return this.choose(key);
    this.chosen = edgeKey([...first, ...second]);
    const { edges } = this.sketch;
    if (edges.some((edge) => edgeKey(edge) === this.chosen)) this.show();
    else this.change({ edges: [...edges, [...first, ...second, "1"]] });
  }

  addVertex(point) {
    const { pos } = this.sketch;
    const names = [..."abcdefghijklmnopqruvwxyz", ...Array.from({ length: 999 }, (_, k) => `v${k + 1}`)];
    const name = names.find((v) => !Object.hasOwn(pos, v));
    this.chosen = null;
    this.change({ pos: { ...pos, [name]: point } });
    this.board.focus(vertexKey(name));
  }

  // The place of a coarse grid that is furthest from every vertex.
  freeSpot() {
    const points = Object.values(this.sketch.pos);
    const room = ([x, y]) => Math.min(...points.map(([a, b]) => Math.hypot(x - a, y - b)));
    const spots = Array.from({ length: 35 }, (_, k) => [65 + 35 * (k % 7), -30 - 40 * Math.floor(k / 7)]);
    return spots.reduce((best, spot) => (room(spot) > room(best) ? spot : best));
  }

  move(v, point, isFirst) {
    if (isFirst) this.past.push(this.sketch);
    this.sketch = { ...this.sketch, pos: { ...this.sketch.pos, [v]: point } };
    this.show();
  }

  remove(key) {
    const ends = JSON.parse(key) ?? [];
    if (!ends.length) return;
    if (ends.length === 1 && this.isTerminal(ends[0])) return this.say("The terminals have to stay.");
    const { pos, edges } = this.sketch;
    const hadFocus = this.board.root.matches(":focus-within");
    this.chosen = null;
    this.change({
      pos: Object.fromEntries(Object.entries(pos).filter(([v]) => vertexKey(v) !== key)),
      edges: edges.filter(([u, v]) => !ends.every((end) => end === u || end === v)),
    });
    if (hadFocus) this.board.focus(vertexKey(this.sketch.s));
  }

  reweigh() {
    const typed = this.weight.value.trim().replace("∞", "inf");
    const edges = this.sketch.edges.map(([u, v, w]) => [u, v, edgeKey([u, v]) === this.chosen ? typed : w]);
    this.change({ edges });
  }

  typed() {
    this.mistyped = true; // until Python has read it, nothing may write over it
    clearTimeout(this.resting);
    this.resting = setTimeout(async () => {
      const [text, { pos, s, t }] = [this.text.value, this.sketch];
      const { sketch, error } = await this.view.askEditor({ text, s, t });
      if (text !== this.text.value) return;
      if (error) return this.say(sentence(error));
      // The vertices stay where they are, unless there is a new one to make room for.
      const names = Object.keys(sketch.pos);
      const placed = names.every((v) => Object.hasOwn(pos, v));
      const kept = { ...sketch, pos: Object.fromEntries(names.map((v) => [v, pos[v]])) };
      this.chosen = null;
      this.change(placed ? kept : fitted(sketch), { keepText: true });
    }, TYPING);
  }

  // Ways out

  async exported() {
    const reply = await this.view.askEditor({ export: this.sketch });
    if (reply.error) this.say(sentence(reply.error));
    return reply;
  }

  async copy() {
    const { python } = await this.exported();
    if (!python) return;
    try {
      await navigator.clipboard.writeText(python);
      this.say("Copied.");
    } catch {
      prompt("Copy this code:", python); // a page served without https has no clipboard
    }
  }

  async save() {
    const { csv } = await this.exported();
    if (!csv) return;
    const href = URL.createObjectURL(new Blob([csv], { type: "text/csv" }));
    make("a", { href, download: "graph.csv" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
}
