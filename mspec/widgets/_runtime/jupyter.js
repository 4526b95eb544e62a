// The anywidget module: a View whose questions go to the kernel. It follows view.js in one script.

const SILENCE =
  "The kernel has not answered. Let it finish, or if it was restarted, run this cell again.";

function render({ model, el }) {
  const tag = Math.random(); // one widget can have several views, and each hears every answer
  let asked = 0;
  let waiting = null;
  let known; // the values that the kernel last accepted
  let changing = 0; // how many graphs are on their way to it
  let markup = model.get("_markup");

  // Only what the reader moved is sent, so that it undoes no change made in Python meanwhile.
  const frame = (state) =>
    new Promise((resolve) => {
      const timer = setTimeout(() => view.complain(SILENCE), 10_000);
      const moves = Object.entries(state).filter(([name, at]) => !same(at, known[name]));
      waiting = { id: `${tag}/${++asked}`, state, resolve, timer };
      model.send({ id: waiting.id, moves: Object.fromEntries(moves) });
    });

  // A question about the graph is answered by a message, and not by a trait.
  const ask = (question) =>
    new Promise((resolve) => {
      const id = `${tag}/${++asked}`;
      const listen = (message) => {
        if (message.id !== id) return;
        model.off("msg:custom", listen);
        changing -= "graph" in question;
        if (message.reply.markup) known = {};
        resolve(message.reply);
      };
      changing += "graph" in question;
      model.on("msg:custom", listen);
      model.send({ id, ...question });
    });

  function hear() {
    if (changing) return; // the answer brings the new controls
    if (model.get("_markup") !== markup) {
      markup = model.get("_markup");
      // Unless this view asked for it, Python or another view has set the graph.
      if (parse(markup).dataset.recipe !== view.recipe) {
        view.adopt(markup);
        view.graph = view.wanted = JSON.stringify(view.sketch());
      }
    }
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

  el.innerHTML = markup;
  const view = new View(el.firstElementChild, { ask, frame, editor: async () => GraphEditor });
  known = view.state;
  view.setPhase("live");
  hear();
  model.on("change:_shown", hear);
  model.on("change:_markup", hear);
  return () => (model.off("change:_shown", hear), model.off("change:_markup", hear));
}

export default { render };
