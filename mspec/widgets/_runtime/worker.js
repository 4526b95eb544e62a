// The worker that all the widgets of a page share: Pyodide, running mspec itself.
// It follows python.js in one script.

async function start() {
  const pyodide = await loadPython();
  const answer = pyodide.pyimport("mspec.widgets._remote").answer;
  onmessage = ({ data }) => {
    try {
      postMessage({ reply: answer(data) });
    } catch (error) {
      fail(error);
    }
  };
  postMessage({ ready: true });
}

start().catch(fail);
