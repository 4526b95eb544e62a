// The worker that runs a student's code. It is not the widgets', so stopping it harms none of them.
// It follows python.js in one script.

// A list that grows for ever should end in a MemoryError, before the browser closes the tab.
const MOST_MEMORY = 400 * 2 ** 20;
const WASM_PAGE = 2 ** 16;
const grow = WebAssembly.Memory.prototype.grow;
WebAssembly.Memory.prototype.grow = function (pages) {
  if (this.buffer.byteLength + pages * WASM_PAGE > MOST_MEMORY) throw new RangeError("no memory");
  return grow.call(this, pages);
};

async function download(name) {
  const response = await fetch(new URL(name + location.search, import.meta.url));
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

async function start() {
  const [pyodide, networkx] = await Promise.all([loadPython(), download("networkx.zip")]);
  pyodide.FS.writeFile("/lib/networkx.zip", networkx);
  pyodide.runPython('import sys; sys.path.insert(0, "/lib/networkx.zip")'); // before the widgets' part of it
  pyodide.setStdin({ stdin: () => null }); // nobody can answer input()
  const run = pyodide.pyimport("mspec.exercises._page").run;
  onmessage = ({ data }) => {
    try {
      postMessage({ verdict: run(JSON.stringify(data), (printed) => postMessage({ printed })) });
    } catch (error) {
      // Calls that pass through C, as those of functools.cache do, fill the browser's stack before
      // Python can raise a RecursionError. The words are Chromium's and Safari's, then Firefox's.
      if (/call stack size|too much recursion/.test(error)) postMessage({ tooDeep: true });
      else fail(error);
    }
  };
  postMessage({ ready: true });
}

start().catch(fail);
