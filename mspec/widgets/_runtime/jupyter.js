// The anywidget module: a View whose questions go to the kernel. It follows view.js in one script.

const SILENCE =
  "The kernel has not answered. Let it finish, or if it was restarted, run this cell again.";

function render({ model, el }) {
  const tag = Math.random(); // one widget can have several views, and each hears every answer
  let asked = 0;
  let waiting = null;
  let known; // the values that the kernel last accepted

  // Only what the reader moved is sent, so that it undoes no change made in Python meanwhile.
  const ask = (state) =>
    new Promise((resolve) => {
      const timer = setTimeout(() => view.complain(SILENCE), 10_000);
      const moves = Object.entries(state).filter(([name, at]) => !same(at, known[name]));
      waiting = { id: `${tag}/${++asked}`, state, resolve, timer };
      model.send({ id: waiting.id, moves: Object.fromEntries(moves) });
    });

  function hear() {
    const shown = model.get("_shown");
    if (!shown.state || (waiting && shown.question !== waiting.id)) return;
    if (!shown.error) known = shown.state;
    // A control that has moved again since the question stays where the reader has it.
    const since = (waiting ?? view).state;
    const later = Object.entries(view.state).filter(([name, at]) => !same(at, since[name]));
    view.state = { ...shown.state, ...Object.fromEntries(later) };
    if (!waiting) return view.showControls(), view.show(shown);
    clearTimeout(waiting.timer);
    waiting.resolve(shown);
    waiting = null;
  }

  el.innerHTML = model.get("_markup");
  const view = new View(el.firstElementChild, ask);
  known = view.state;
  view.setPhase("live");
  hear();
  model.on("change:_shown", hear);
  return () => model.off("change:_shown", hear);
}

export default { render };
