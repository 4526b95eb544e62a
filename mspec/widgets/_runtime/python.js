// The first half of a worker: start Pyodide, or tell the page why that failed.
// tools/live puts each worker beside Pyodide, and beside the archives that hold the Python.

import { loadPyodide } from "./pyodide.js";
import createPyodideModule from "./pyodide.asm.js";

const NEVER = new Promise(() => {}); // the page stops a worker that has failed

function fail(error) {
  postMessage({
    failure: String(error?.message ?? error)
      .trim()
      .split("\n")
      .at(-1),
  });
}

// When a download fails, Pyodide waits for ever or exits without saying why. So watch each one.
const fetchUnwatched = fetch;
globalThis.fetch = async (url, options) => {
  const name = new URL(url).pathname.split("/").at(-1);
  const lost = () => fail(`the connection was lost while ${name} was downloading`);
  const response = await fetchUnwatched(url, options).catch(lost);
  if (!response?.ok) {
    if (response) fail(`the server did not send ${name}: error ${response.status}`);
    return NEVER;
  }
  const whole = response.clone().blob().catch(lost);
  if (!name.endsWith(".wasm")) await whole; // that one is compiled as it arrives
  return response;
};

// Pyodide also insists on a MIME type that not every server sends, and only logs a failure here.
const instantiateStreaming = WebAssembly.instantiateStreaming;
WebAssembly.instantiateStreaming = async (request, imports) => {
  const response = await request;
  if (response.headers.get("Content-Type") !== "application/wasm") {
    return WebAssembly.instantiate(await response.arrayBuffer(), imports).catch(unfit);
  }
  // A lost connection is a TypeError, and is reported above.
  return instantiateStreaming(response, imports).catch((error) =>
    error instanceof TypeError ? NEVER : unfit(error),
  );
};

function unfit(error) {
  console.warn(error);
  fail("its files arrived damaged, or this browser is too old for them");
  return NEVER;
}

function loadPython() {
  const here = new URL("./", import.meta.url).href;
  return loadPyodide({
    indexURL: here,
    stdLibURL: `${here}python.zip${location.search}`, // the query changes with the archive
    lockFileURL: `${here}pyodide-lock.json`,
    createPyodideModule,
  }).catch(unfit);
}
