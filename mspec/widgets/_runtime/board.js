// The board on which a reader draws a graph. It shows a sketch (see _sketch.py) and reports taps,
// drags and keys. It changes nothing itself.

const [WIDE, HIGH, RIM] = [340, 220, 22]; // y points up, so the board runs from 0 down to -HIGH
const NUDGES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

function make(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children); // strings become text, never markup
  return made;
}

const within = (x, low, high) => Math.round(Math.min(Math.max(x, low), high));
const onBoard = ([x, y]) => [within(x, RIM, WIDE - RIM), within(y, RIM - HIGH, -RIM)];
const edgeKey = ([u, v]) => JSON.stringify([u, v].sort());
const vertexKey = (v) => JSON.stringify([v]);

// Stretch a sketch over the board, unless it was drawn here.
function fitted(sketch) {
  const points = Object.values(sketch.pos);
  if (points.every((point) => String(onBoard(point)) === String(point))) return sketch;
  const share = (point, k) => {
    const [low, high] = [Math.min, Math.max].map((end) => end(...points.map((p) => p[k])));
    return high > low ? (point[k] - low) / (high - low) : 0.5;
  };
  const fit = (p) => [RIM + share(p, 0) * (WIDE - 2 * RIM), RIM - HIGH + share(p, 1) * (HIGH - 2 * RIM)];
  const pos = Object.entries(sketch.pos).map(([v, point]) => [v, onBoard(fit(point))]);
  return { ...sketch, pos: Object.fromEntries(pos) };
}

class Board {
  // `on` has ground(point), tap(key), move(vertex, point, isFirst), drop() and remove(key).
  constructor(on, follow) {
    Object.assign(this, { on, follow, parts: new Map() });
    this.lines = document.createElementNS("http://www.w3.org/2000/svg", "svg");
    this.lines.setAttribute("viewBox", `0 0 ${WIDE} ${HIGH}`);
    this.lines.ariaHidden = true;
    this.root = make("div", { className: "mspec-board", role: "group" }, this.lines);
    this.root.ariaLabel = "Vertices and edges";
    this.root.addEventListener("click", (event) => {
      if (event.target !== this.root) return;
      const { left, top } = this.root.getBoundingClientRect();
      on.ground(onBoard([(event.clientX - left) / this.pixel, (top - event.clientY) / this.pixel]));
    });
  }

  get pixel() {
    return this.root.getBoundingClientRect().width / WIDE;
  }

  show(sketch, chosen) {
    this.pos = sketch.pos;
    const wanted = new Map();
    for (const [v, at] of Object.entries(sketch.pos)) wanted.set(vertexKey(v), [at, v, `Vertex ${v}`]);
    const lines = sketch.edges.map(([u, v, w]) => {
      const [[x1, y1], [x2, y2]] = [sketch.pos[u], sketch.pos[v]];
      // In the middle, unless a vertex or another weight is there.
      const spots = [0.5, 0.35, 0.65].map((k) => [x1 + k * (x2 - x1), y1 + k * (y2 - y1)]);
      const isFree = ([x, y]) => [...wanted.values()].every(([[a, b]]) => Math.hypot(x - a, y - b) > 24);
      const at = spots.find(isFree) ?? spots[0];
      wanted.set(edgeKey([u, v]), [at, w, `Edge ${u}–${v}, weight ${w}`]);
      return `M${x1},${-y1}L${x2},${-y2}`;
    });
    const path = document.createElementNS(this.lines.namespaceURI, "path");
    path.setAttribute("d", lines.join(""));
    this.lines.replaceChildren(path);

    // The buttons outlive each showing, so that they keep the focus and the pointer.
    for (const [key, part] of this.parts) if (!wanted.has(key)) part.remove(), this.parts.delete(key);
    for (const [key, [[x, y], text, label]] of wanted) {
      const part = this.parts.get(key) ?? this.add(key);
      part.firstChild.textContent = text;
      Object.assign(part, { ariaLabel: label, ariaPressed: key === chosen });
      Object.assign(part.style, { left: `${(100 * x) / WIDE}%`, top: `${(-100 * y) / HIGH}%` });
    }
  }

  add(key) {
    const ends = JSON.parse(key);
    const className = `mspec-handle mspec-${ends.length === 1 ? "vertex" : "edge"}`;
    const part = make("button", { type: "button", className }, make("span"));
    const moved = (from, dx, dy) => onBoard([from[0] + dx, from[1] + dy]);
    let dragged = false;
    part.addEventListener("click", (event) => (event.detail && dragged) || this.on.tap(key));
    part.addEventListener("keydown", (event) => {
      if (event.key === "Delete" || event.key === "Backspace") this.on.remove(key);
      else if (event.key in NUDGES && ends.length === 1) {
        const step = NUDGES[event.key].map((k) => k * (event.shiftKey ? 30 : 8));
        this.on.move(ends[0], moved(this.pos[ends[0]], ...step), true);
        this.on.drop();
      } else return;
      event.preventDefault();
    });
    part.addEventListener("pointerdown", (press) => {
      if (ends.length > 1) return;
      const from = this.pos[ends[0]];
      const move = (dx, dy) => {
        this.on.move(ends[0], moved(from, dx / this.pixel, -dy / this.pixel), !dragged);
        dragged = true;
      };
      dragged = false;
      this.follow(press, { held: true, move, drop: this.on.drop });
    });
    this.parts.set(key, this.root.appendChild(part));
    return part;
  }

  focus(key) {
    this.parts.get(key)?.focus({ preventScroll: true });
  }
}
