// A View that keeps its controls in the page's address, as `?scheme.epsilon=0.25&scheme.v=1`.
// It writes them itself, so a link is right while Python loads; link.py reads and checks them.
// This follows view.js in one script.

const OPENING = "Python is loading. The picture will then show what this link asks for.";
const REST = 250; // milliseconds; Safari throws if the address changes too often

class LinkedView extends View {
  constructor(root, python) {
    super(root, python);
    const name = JSON.parse(root.dataset.recipe).widget;
    const twins = document.querySelectorAll(`[id^="widget-${name}"]`).length;
    this.prefix = twins ? `${name}${twins + 1}.` : `${name}.`;
    root.id = `widget-${this.prefix.slice(0, -1)}`;
    this.given = this.linkInAddress();
    this.unopened = Object.keys(this.given).length > 0;
    const arrived = performance.getEntriesByType("navigation")[0]?.type === "navigate";
    if (this.unopened && arrived && !location.hash) root.scrollIntoView({ behavior: "instant" });
    this.addCopyButton();
    addEventListener("popstate", () => this.keepAddress()); // Back brings an older address
  }

  linkInAddress() {
    const own = [...new URLSearchParams(location.search)].filter(([key]) => this.owns(key));
    return Object.fromEntries(own.map(([key, text]) => [key.slice(this.prefix.length), text]));
  }

  owns(key) {
    return key.startsWith(this.prefix);
  }

  // Whatever is not where it starts. Version 2 is version 1 with a graph. The version comes last,
  // so that a link cut short lacks it.
  link() {
    const { v, ...link } = this.unopened ? this.given : this.graph ? { graph: this.graph } : {};
    const isOtherGraph = this.unopened && "graph" in link; // then only lone controls carry over
    for (const [name, keys] of Object.entries(this.start.parameters)) {
      if (isOtherGraph && keys[0] !== name) continue;
      keys.forEach((key, i) => {
        if (this.state[name][i] !== this.start.state[name][i]) link[key] = this.state[name][i];
      });
    }
    if (this.unopened) return v ? { ...link, v } : link;
    return Object.keys(link).length ? { ...link, v: this.graph ? "2" : "1" } : {};
  }

  keepAddress() {
    clearTimeout(this.resting);
    this.resting = setTimeout(() => history.replaceState(history.state, "", this.address()), REST);
  }

  address() {
    const url = new URL(location);
    url.search = new URLSearchParams([
      ...[...url.searchParams].filter(([key]) => !this.owns(key)),
      ...Object.entries(this.link()).map(([key, text]) => [this.prefix + key, text]),
    ]);
    return url;
  }

  setPhase(phase, message) {
    super.setPhase(phase, phase === "loading" && this.unopened ? OPENING : message);
  }

  reset() {
    this.unopened = false;
    super.reset();
    this.keepAddress();
  }

  set(...move) {
    super.set(...move);
    this.keepAddress();
  }

  // The first question is what the link means. A control moved meanwhile stays where it is.
  async reply() {
    if (!this.unopened) return super.reply();
    const { state, graph, markup, error } = await this.python.ask({ link: this.given });
    if (this.root.dataset.phase !== "live") return { error };
    if (graph && this.unopened) {
      this.graph = graph;
      this.wanted ??= graph;
      this.adopt(markup);
    }
    const moved = Object.entries(this.state).filter(([k, at]) => !same(at, this.start.state[k]));
    if (state && this.unopened) this.state = { ...state, ...Object.fromEntries(moved) };
    this.unopened = false;
    this.showControls();
    return { ...(await super.reply()), refusal: error };
  }

  show(reply) {
    super.show(reply);
    if (reply.refusal) this.complain(reply.refusal); // the address stays, to be looked at
    else this.keepAddress();
  }

  addCopyButton() {
    const button = document.createElement("button");
    button.type = "button";
    button.textContent = "Copy link";
    button.dataset.action = "link";
    button.addEventListener("click", async () => {
      const url = this.address();
      url.hash = this.root.id;
      try {
        await navigator.clipboard.writeText(url);
      } catch {
        return prompt("Copy this link:", url); // a page served without https has no clipboard
      }
      const badge = this.part("badge");
      badge.textContent = "Link copied";
      setTimeout(() => (badge.textContent = BADGES[this.root.dataset.phase]), 2000);
    });
    this.part("badge").after(button);
  }
}
