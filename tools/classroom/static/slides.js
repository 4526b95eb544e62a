// Start reveal.js, fit each slide's text to its room, and wake the widgets if there is a server.

const SMALLEST = 18; // pixels, on a slide of 1280 by 720

// A statement from the book may be of any length.
function fit(text) {
  const overflows = () => text.scrollHeight > text.clientHeight + 1 || text.scrollWidth > text.clientWidth + 1;
  let size = parseFloat(getComputedStyle(text).fontSize);
  while (overflows() && size > SMALLEST) text.style.fontSize = `${--size}px`;
}

for (const widget of document.querySelectorAll(".mspec-widget")) {
  widget.dataset.preventSwipe = "";
  for (const box of widget.querySelectorAll(".mspec-stage, .mspec-aside")) {
    const { width, height } = box.querySelector("svg").viewBox.baseVal;
    box.style.setProperty("--aspect", width / height);
    if (width < height) widget.classList.add("tall");
  }
  // A widget keeps its keys, but a presenter's remote must go on turning the slides.
  const remote = (event) => {
    const turn = { PageDown: Reveal.next, PageUp: Reveal.prev }[event.key];
    if (!turn) return;
    event.preventDefault();
    event.stopPropagation();
    event.target.blur();
    turn();
  };
  widget.addEventListener("keydown", remote, { capture: true });
}

// On a widget's slide, Esc hands the keys back to the deck.
function leaveWidget(event) {
  if (event.key !== "Escape" || Reveal.isOverview()) return;
  if (!Reveal.getCurrentSlide().querySelector(".mspec-widget")) return;
  event.stopPropagation();
  document.activeElement.blur();
}
addEventListener("keydown", leaveWidget, { capture: true });

// Until that script arrives, a widget is a still picture. The speaker's previews stay so.
const { script, worker } = document.currentScript.dataset;
if (script && location.protocol !== "file:" && !/receiver|print-pdf/.test(location.search)) {
  const tag = Object.assign(document.createElement("script"), { src: script });
  tag.dataset.worker = worker;
  document.head.append(tag);
}

Promise.all([...document.fonts].map((font) => font.load()))
  .then(() =>
    Reveal.initialize({
      ...{ width: 1280, height: 720, margin: 0, maxScale: 4, center: false, transition: "none" },
      ...{ hash: true, slideNumber: "c/t", controlsTutorial: false },
      ...{ viewDistance: 999, mobileViewDistance: 999 }, // so that all can be measured
      ...{ scrollActivationWidth: null, pdfSeparateFragments: false, plugins: [RevealNotes] },
    }),
  )
  .then(() => document.querySelectorAll(".slide > :is(h2, .text)").forEach(fit));
