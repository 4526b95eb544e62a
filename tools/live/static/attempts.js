// What the browser keeps of an exercise: {code, earlier}, where `earlier` is the code that
// "Start over" set aside, newest last. The key is the exercise's label, whatever page it is on.
// Both functions throw if the browser refuses storage.

const VERSION = 2;
const key = (name) => `mspec-attempt:${name}`; // JSON, with its version
const firstKey = (name) => `mspec-attempt:v1:${name}`; // the bare code

export function read(name, blank) {
  const saved = JSON.parse(localStorage.getItem(key(name)));
  if (saved && saved.version !== VERSION) throw new Error("a later edition saved this");
  const { code = blank, earlier = [] } = saved ?? {};
  // write() removes the first key. If it is there too, a tab of the first edition wrote it since.
  const bare = localStorage.getItem(firstKey(name)) ?? code;
  return { code: bare, earlier: [bare, blank].includes(code) ? earlier : [...earlier, code] };
}

export function write(name, blank, { code, earlier }) {
  read(name, blank); // never overwrite what could not be read
  const own = code === blank ? undefined : code; // so that a corrected blank reaches the reader
  localStorage.setItem(key(name), JSON.stringify({ version: VERSION, code: own, earlier }));
  localStorage.removeItem(firstKey(name));
}
