// What each kind of control does when touched. None of this knows any mathematics: a control only
// changes its texts in `view.state` through `view.set`.
//
// Each function binds one control and returns `show`, which makes the page match the state.

const clamp = (x, low, high) => Math.min(Math.max(x, low), high);

function place(handle, [left, top]) {
  handle.style.left = `${100 * left}%`;
  handle.style.top = `${100 * top}%`;
}

const valuesOf = (input) => JSON.parse(input.dataset.values);

function asNumber(value) {
  const [top, bottom = 1] = value.replace("inf", "Infinity").split("/");
  return top / bottom;
}

// Python can put a slider between its stops. It then stands at the nearest, and shows the number.
function showRange(input, value) {
  const values = valuesOf(input);
  let text;
  if (values.includes(value)) {
    input.value = values.indexOf(value);
    text = JSON.parse(input.dataset.texts)[input.value];
  } else {
    const gaps = values.map((stop) => Math.abs(asNumber(stop) - asNumber(value)));
    input.value = gaps.indexOf(Math.min(...gaps));
    text = (value.length <= 6 ? value : Number(asNumber(value).toPrecision(4))) + input.dataset.unit;
  }
  input.setAttribute("aria-valuetext", text);
  input.nextElementSibling.textContent = text;
}

const stopAt = (input, index) => valuesOf(input)[clamp(index, 0, Number(input.max))];

function showSpots(handles, spots) {
  handles.forEach((handle, i) => {
    handle.hidden = !spots[i];
    if (spots[i]) place(handle, spots[i]);
  });
}

// Follow a press until it ends. Once it is a drag, `move(dx, dy)` hears how many pixels
// it has come, and `drop()` that it has ended; if it never is, `tap()` is called. A finger that sets
// off up or down is scrolling the page, unless it is `held`.
function follow(press, { move, tap, drop, scroll, held }) {
  if (press.button !== 0) return;
  const SLOP = press.pointerType === "mouse" ? 3 : 8;
  const mayScroll = press.pointerType !== "mouse" && !held;
  const listening = new AbortController();
  const on = (type, action) =>
    addEventListener(type, (event) => event.pointerId === press.pointerId && action(event), {
      signal: listening.signal,
      capture: true,
    });
  let dragging = false;
  on("pointermove", (event) => {
    const [dx, dy] = [event.clientX - press.clientX, event.clientY - press.clientY];
    dragging ||= Math.hypot(dx, dy) > SLOP && !(mayScroll && Math.abs(dy) >= Math.abs(dx));
    if (dragging) move?.(dx, dy);
  });
  on("pointerup", () => (listening.abort(), dragging ? drop?.() : tap?.()));
  on("pointercancel", () => (listening.abort(), scroll?.()));
}

// A browser moves a slider as soon as a finger lands on it. Hold that back until the finger has
// shown that it is not scrolling.
function onSlide(input, view, set) {
  let unsure = false;
  const accept = () => ((unsure = false), set(Number(input.value)));
  const undo = () => ((unsure = false), view.showControls());
  input.addEventListener("input", () => unsure || accept());
  input.addEventListener("pointerdown", (press) => {
    unsure = press.pointerType !== "mouse" && press.button === 0;
    if (unsure) follow(press, { move: accept, tap: accept, scroll: undo });
  });
}

function slider(element, name, view) {
  const input = element.querySelector("input");
  const steps = element.querySelectorAll("[data-step]");
  const set = (index) => view.set(name, stopAt(input, index));
  onSlide(input, view, set);
  for (const step of steps) {
    step.addEventListener("click", () => set(Number(input.value) + Number(step.dataset.step)));
  }
  return () => {
    if (name in view.limits) input.max = view.limits[name] - 1;
    showRange(input, view.state[name][0]);
    for (const step of steps) {
      const end = step.dataset.step < 0 ? input.min : input.max;
      step.setAttribute("aria-disabled", input.value === end); // `disabled` would drop the focus
    }
  };
}

function choice(element, name, view) {
  const select = element.querySelector("select");
  const values = valuesOf(select);
  select.addEventListener("input", () => view.set(name, values[select.selectedIndex]));
  return () => {
    const index = values.indexOf(view.state[name][0]);
    if (select.selectedIndex !== index) select.selectedIndex = index;
  };
}

function toggle(element, name, view) {
  const box = element.querySelector("input");
  box.addEventListener("input", () => view.set(name, box.checked ? "1" : "0"));
  return () => (box.checked = view.state[name][0] === "1");
}

function sliders(element, name, view) {
  const PIXELS_A_STOP = 12;
  const inputs = [...element.querySelectorAll("input")];
  const picker = element.querySelector("select");
  const handles = view.handles(name);
  const set = (i, index) => view.set(name, stopAt(inputs[i], index), i);
  const choose = (i) => {
    if (!picker) return;
    picker.selectedIndex = i;
    inputs.forEach((input, j) => (input.closest("div").hidden = j !== i));
    handles.forEach((handle, j) => handle.classList.toggle("mspec-chosen", j === i));
  };
  picker?.addEventListener("input", () => choose(picker.selectedIndex));
  inputs.forEach((input, i) => onSlide(input, view, (index) => set(i, index)));
  handles.forEach((handle, i) => {
    handle.classList.add("mspec-scrub");
    handle.addEventListener("mousedown", (event) => event.preventDefault()); // keep the focus off it
    handle.addEventListener("click", () => (choose(i), inputs[i].focus({ preventScroll: true })));
    handle.addEventListener("pointerdown", (press) => {
      const first = Number(inputs[i].value);
      const stop = (dx) => first + Math.trunc(dx / PIXELS_A_STOP);
      follow(press, { move: (dx) => (choose(i), set(i, stop(dx))) });
    });
  });
  choose(picker?.selectedIndex);
  return () => {
    inputs.forEach((input, i) => showRange(input, view.state[name][i]));
    showSpots(handles, view.spots[name]);
  };
}

function subset(element, name, view) {
  const handles = view.handles(name);
  const isChosen = (i) => view.state[name][i] === "1";
  handles.forEach((handle, i) =>
    handle.addEventListener("click", () => view.set(name, isChosen(i) ? "0" : "1", i)),
  );
  return () => {
    handles.forEach((handle, i) => handle.setAttribute("aria-pressed", isChosen(i)));
    showSpots(handles, view.spots[name]);
  };
}

function sensors(element, name, view) {
  const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
  const { box, corners, radius, most } = JSON.parse(element.dataset.setup);
  const [adder, remover] = element.querySelectorAll("button");
  const handles = [];
  const [DOT, WIDE_DOT] = [10, 18]; // radii in pixels; the chosen sensor is easier to hit
  let chosen = null;
  let held = false; // whether the last press was on a dot, where a finger drags and does not scroll

  // A point of the field and its spot in the picture, axis by axis.
  const size = [box[2] - box[0], box[3] - box[1]];
  const span = [0, 1].map((k) => corners[1][k] - corners[0][k]);
  const spotOf = (point) =>
    [0, 1].map((k) => corners[0][k] + ((point[k] - box[k]) / size[k]) * span[k]);
  const pointOf = (spot) =>
    [0, 1].map((k) => box[k] + ((spot[k] - corners[0][k]) / span[k]) * size[k]);
  const inBox = (point) => [0, 1].map((k) => clamp(point[k], box[k], box[k + 2]));
  // Four digits or so are finer than a pixel, and keep a link short.
  const digits = clamp(4 - Math.ceil(Math.log10(Math.max(...size))), 0, 100);
  const tidy = (point) => inBox(point.map((x) => Number(x.toFixed(digits))));

  // The sensors are one text: x_y_radius_x_y_radius and so on.
  const all = () =>
    (view.state[name][0].match(/[^_]+_[^_]+_[^_]+/g) ?? []).map((row) => row.split("_").map(Number));
  const set = (rows) => view.set(name, rows.flat().join("_"));
  const move = (i, point) => set(all().map((old, j) => (j === i ? [...tidy(point), old[2]] : old)));

  function add(point) {
    if (all().length >= most) return view.complain(`The field holds at most ${most} sensors.`);
    set([...all(), [...tidy(point), radius]]);
    handles.at(-1).focus({ preventScroll: true });
  }

  function remove(i) {
    chosen = null;
    set(all().filter((_, j) => j !== i));
  }

  // The button puts sensors along the middle of the field, each a golden turn from the last.
  function nextPoint() {
    const turn = (ratio) => (0.5 + all().length * ratio) % 1;
    return [
      box[0] + size[0] * (0.1 + 0.8 * turn(0.618)),
      box[1] + size[1] * (0.3 + 0.4 * turn(0.414)),
    ];
  }

  function onKey(event, i) {
    if (event.key in ARROWS) {
      const step = Math.max(...size) / (event.shiftKey ? 20 : 100);
      move(
        i,
        [0, 1].map((k) => all()[i][k] + step * ARROWS[event.key][k]),
      );
    } else if (event.key === "Delete" || event.key === "Backspace") {
      remove(i);
      chosen = all().length ? Math.min(i, all().length - 1) : null;
      (handles[chosen] ?? adder).focus({ preventScroll: true });
      show();
    } else return;
    event.preventDefault();
  }

  function pointUnder(event) {
    const { left, top, width, height } = view.stage.getBoundingClientRect();
    return pointOf([(event.clientX - left) / width, (event.clientY - top) / height]);
  }

  // The nearest sensor whose disk or dot is under the pointer, or -1; and how many pixels it is away.
  function sensorUnder(event) {
    const [x, y] = pointUnder(event);
    const pixel = size[0] / span[0] / view.stage.getBoundingClientRect().width;
    const away = all().map((sensor) => Math.hypot(sensor[0] - x, sensor[1] - y));
    const reach = (i) => Math.max(view.scale * all()[i][2], WIDE_DOT * pixel);
    const i = away.indexOf(Math.min(...away.filter((d, j) => d <= reach(j))));
    return [i, i < 0 ? Infinity : away[i] / pixel];
  }

  // A disk is dragged from anywhere in it. A tap chooses a dot, and anywhere else adds a sensor.
  function onPress(press) {
    const [[i, pixels], point] = [sensorUnder(press), pointUnder(press)];
    held = pixels <= (i === chosen ? WIDE_DOT : DOT);
    const choose = () => handles[i]?.focus({ preventScroll: true });
    const isInside = inBox(point).every((x, k) => x === point[k]);
    const tap = pixels <= WIDE_DOT ? choose : () => isInside && add(point);
    if (i < 0) return follow(press, { tap });
    const [left, top] = spotOf(all()[i]);
    const { width, height } = view.stage.getBoundingClientRect();
    follow(press, {
      held,
      tap,
      move: (dx, dy) => (choose(), move(i, pointOf([left + dx / width, top + dy / height]))),
    });
  }

  function makeHandle(i) {
    const handle = document.createElement("button");
    handle.type = "button";
    handle.className = "mspec-handle mspec-sensor";
    handle.setAttribute("aria-label", `Sensor ${i + 1}: arrow keys move it, Delete removes it`);
    handle.addEventListener("focus", () => ((chosen = i), show()));
    handle.addEventListener("keydown", (event) => onKey(event, i));
    return view.stage.appendChild(handle);
  }

  function show() {
    while (handles.length > all().length) handles.pop().remove();
    while (handles.length < all().length) handles.push(makeHandle(handles.length));
    if (chosen >= handles.length) chosen = null;
    handles.forEach((handle, i) => {
      place(handle, spotOf(all()[i]));
      handle.classList.toggle("mspec-chosen", i === chosen);
    });
    remover.disabled = all().length === 0;
  }

  view.stage.classList.add("mspec-ground");
  view.stage.addEventListener("mousedown", (event) => event.preventDefault()); // keep the focus
  view.stage.addEventListener("pointerdown", onPress);
  // Not touch-action on the dots, which would catch a finger that is only near one.
  view.stage.addEventListener("touchstart", (event) => held && event.preventDefault(), {
    passive: false,
  });
  view.stage.addEventListener("pointermove", (event) => {
    view.stage.classList.toggle("mspec-over-disk", sensorUnder(event)[0] >= 0);
  });
  adder.addEventListener("click", () => add(nextPoint()));
  remover.addEventListener("click", () => remove(chosen ?? all().length - 1));
  return show;
}

const CONTROLS = { slider, choice, toggle, sliders, subset, sensors };
