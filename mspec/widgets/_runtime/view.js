// The view of a widget, the same in Jupyter and on the site. It sends the controls' values to
// Python and shows the frame that comes back.
//
// At most one question is ever on its way. Moves made meanwhile only change the state, and the next
// question asks for the latest, so fast moves neither queue up nor get lost.

const BADGES = { loading: "Loading Python…", live: "Live", slow: "Working…", failed: "Not live" };
const CATCHING_UP = "Python is still loading. The picture will catch up with your moves.";
const PATIENCE = 400; // milliseconds before the badge admits to waiting

const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

class View {
  // `ask(state)` is a promise of the reply of Experiment._reply.
  constructor(root, ask) {
    this.root = root;
    this.ask = ask;
    this.stage = this.part("stage");
    this.start = JSON.parse(root.dataset.start);
    this.state = { ...this.start.state };
    this.spots = this.start.spots;
    this.limits = this.start.limits;
    this.scale = this.start.scale;
    this.asking = false;
    this.stale = false;
    this.shows = [...root.querySelectorAll("[data-kind]")].map((element) =>
      CONTROLS[element.dataset.kind](element, element.dataset.name, this),
    );
    root.querySelector("[data-action=reset]").addEventListener("click", () => this.reset());
    root.addEventListener("keydown", (event) => {
      // Otherwise the book turns the page on an arrow key, and Jupyter takes letters as commands.
      if (!event.ctrlKey && !event.metaKey && event.key !== "Escape") event.stopPropagation();
    });
    this.adoptEarlyMoves();
    this.showControls();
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
    this.refresh();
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
    const reply = await this.ask(this.state).catch((error) => ({ error: error.message }));
    clearTimeout(timer);
    if (badge.textContent === BADGES.slow) badge.textContent = BADGES[this.root.dataset.phase];
    return reply;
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
