// The search page. tools/site/search.py writes PASSAGES, and sphinx_highlight.js marks the page opened.
"use strict";
{
  const MOST = 40; // results
  const EXCERPT = 45; // words, of which a formula is one
  const FORMULA = /\\\(.*?\\\)|\\\[.*?\\\]/g;
  const WORD = /(\d+(?:\.\d+)+|[\p{L}\p{N}]+)/u; // "8.6" is one
  const NUMBERED = /^(?:(\p{L}+|§)\.?\s*)?(\d+(?:\.\d+)*)\.?(?:\s|$)/u; // as in "Cor. 10.4"
  const SHORT_FOR = { thm: "theorem", "§": "section" };
  // These share one counter, so a number is enough to find one under the wrong name.
  const STATEMENTS = ["theorem", "lemma", "corollary", "proposition", "definition", "algorithm"];
  const KINDS = [...STATEMENTS, "conjecture", "exercise", "figure", "section", "chapter"];

  const tokenize = (text) => text.replace(FORMULA, " ").split(WORD).filter((_, i) => i % 2);
  const plain = (word) => word.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const index = new MiniSearch({ fields: ["title", "text"], tokenize, processTerm: plain });
  index.addAll(PASSAGES.map(({ title, text }, id) => ({ id, title, text: text.join(" ") })));

  // The number that a text starts with, and the kinds of thing that its word may stand for.
  function numberOf(text) {
    const [whole, word = "", number] = NUMBERED.exec(text.trim()) ?? [];
    const start = Object.hasOwn(SHORT_FOR, plain(word)) ? SHORT_FOR[plain(word)] : plain(word);
    const bare = number?.includes(".") ? "section" : "chapter";
    const kinds = word ? KINDS.filter((kind) => kind.startsWith(start)) : [bare];
    return { number, kinds, isAll: whole?.trim() === text.trim() };
  }

  // Whatever has the query's number: first the kind that it names, then a statement, then the rest.
  function numbered(query) {
    const { number, kinds, isAll } = numberOf(query);
    if (!isAll || !kinds.length) return [];
    const rank = ([kind]) => (kinds.includes(kind) ? 0 : STATEMENTS.includes(kind) ? 1 : 2);
    return PASSAGES.map(({ title }, id) => ({ id, terms: [], ...numberOf(title) }))
      .filter((one) => one.number === number && one.kinds.length)
      .filter((one) => number.includes(".") || rank(one.kinds) === 0)
      .sort((a, b) => rank(a.kinds) - rank(b.kinds));
  }

  // What the query names, such as "Theorem 8.6" or "solve", comes before what mentions it.
  function search(query) {
    const phrase = (text) => tokenize(text).map(plain).join(" ");
    const isNamed = ({ id }) =>
      [PASSAGES[id].title, PASSAGES[id].title.replace(/^mspec\.([a-z]+\.)*/, "")].some(
        (title) => phrase(title) === phrase(query),
      );
    const isWord = (word) => word.length > 3 && !/\d/.test(word);
    const options = { combineWith: "AND", prefix: isWord, boost: { title: 3 } };
    let found = index.search(query, options);
    if (!found.length) found = index.search(query, { ...options, fuzzy: (w) => isWord(w) && 0.2 });
    const named = [...numbered(query), ...found.filter(isNamed)].map((one) => ({ ...one, named: true }));
    return [...named, ...found.filter(({ id }) => !named.some((one) => one.id === id))];
  }

  function element(name, properties, ...children) {
    const made = Object.assign(document.createElement(name), properties);
    made.append(...children);
    return made;
  }

  // The paragraph with the most terms, from just before the first of them.
  function excerpt(paragraphs, terms) {
    const matches = (text) => new Set(tokenize(text).map(plain).filter((t) => terms.includes(t))).size;
    const best = paragraphs.reduce((a, b) => (matches(b) > matches(a) ? b : a), paragraphs[0] ?? "");
    const words = best.match(new RegExp(`(?:${FORMULA.source}|\\S)+`, "g")) ?? [];
    const from = Math.max(0, Math.min(words.findIndex(matches) - 10, words.length - EXCERPT));
    const shown = words.slice(from, from + EXCERPT);
    const marked = shown.flatMap((word) => [matches(word) ? element("mark", {}, word) : word, " "]);
    return [from ? "… " : "", ...marked, from + EXCERPT < words.length ? "…" : ""];
  }

  function result({ id, terms, named }) {
    const { url, page, title, text } = PASSAGES[id];
    const spelt = tokenize(`${title} ${text.join(" ")}`).filter((word) => terms.includes(plain(word)));
    // Sphinx would mark a short word inside every longer one.
    const marks = new Set(spelt.map((word) => word.toLowerCase()).filter((word) => word.length > 2));
    const href = url.replace("#", `?${new URLSearchParams({ highlight: [...marks].join(" ") })}#`);
    const paragraphs = named ? text.slice(0, 1) : text; // its own opening says what it is
    const parts = [element("a", { href }, title), element("small", {}, page)];
    return element("li", {}, ...parts, element("p", {}, ...excerpt(paragraphs, terms)));
  }

  const query = new URLSearchParams(location.search).get("q") ?? "";
  const found = search(query);
  const field = document.querySelector(".bd-search-container input");
  field.value = query;
  if (!found.length) field.focus();
  document.querySelector("#search-found").append(...found.slice(0, MOST).map(result));
  const count = ["Nothing", "One passage"][found.length] ?? `${found.length} passages`;
  const rest = found.length > MOST ? ` These are the best ${MOST}.` : "";
  document.querySelector("#search-count").textContent = query && `${count} found.${rest}`;
}
