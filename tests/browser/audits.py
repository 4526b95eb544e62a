"""What is looked for on a page. Each script returns its findings."""

from tools import NODE_MODULES

UNFOLD = """async () => {
    await window.MathJax?.startup?.promise;
    document.querySelectorAll("article details").forEach(folded => folded.open = true);
}"""
# Half of axe's time would go on glyphs and strokes, which screen readers are told to skip.
HOLLOW_OUT = """() => {
    const formulas = [...document.querySelectorAll("mjx-math[aria-hidden=true]")];
    const widths = formulas.map(formula => formula.offsetWidth);
    formulas.forEach((formula, k) => {
        formula.style.width = `${widths[k]}px`;
        formula.textContent = "x";
    });
    document.querySelectorAll(".mspec-scene[role=img] > g").forEach(strokes => strokes.remove());
}"""
# Folded cells fade in and themes fade over. Half way, any colour has too little contrast.
HOLD_STILL = "*, ::before, ::after { animation: none !important; transition: none !important }"
AUDIT = """async () => {
    await new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));
    const { violations } = await axe.run({ resultTypes: ["violations"] });
    return violations
        .filter(rule => ["serious", "critical"].includes(rule.impact))
        .flatMap(rule => rule.nodes.map(node => [rule.id, node.html, node.failureSummary]));
}"""
# An inline formula ends inside its paragraph. Anything else that is cut off scrolls, and says so.
CUT_OFF = """() => {
    const found = [];
    for (const formula of document.querySelectorAll("article span.math mjx-math")) {
        const line = formula.closest("p, li, td, th, h1, h2, h3, summary").getBoundingClientRect();
        if (formula.getBoundingClientRect().right > line.right + 1) found.push(formula.parentNode);
    }
    const BOXES = "article :not(svg *, mjx-container *, .mspec-editor *)";
    for (const box of document.querySelectorAll(BOXES)) {
        const isCut = getComputedStyle(box).overflowX !== "visible"
            && box.scrollWidth > box.clientWidth + 2 && box.clientWidth > 1;
        if (isCut && !(box.matches(".more-to-see") && box.tabIndex === 0)) found.push(box);
    }
    return found.map(part => `${part.tagName}.${part.className} ${part.textContent.slice(0, 60)}`);
}"""
FLOATING = """() => [...document.querySelectorAll("a, button")].filter(part =>
    getComputedStyle(part).position === "fixed" && part.checkVisibility()).map(part => part.id)"""
# Tab stops at links, controls and boxes that scroll, and each shows that it has the focus.
BAD_STOPS = """() => [...document.querySelectorAll("body *")].filter(stop => {
    if (stop.tabIndex < 0) return false;
    stop.focus({ preventScroll: true });
    if (stop !== document.activeElement || stop.matches("[role=textbox]")) return false;
    const style = getComputedStyle(stop);
    const isControl = stop.matches("a, button, input, select, summary, textarea");
    const scrolls = stop.scrollWidth > stop.clientWidth || stop.scrollHeight > stop.clientHeight;
    const hasRing = (style.outlineStyle !== "none" && parseFloat(style.outlineWidth) > 0)
        || [stop, stop.closest("form") ?? stop].some(e => getComputedStyle(e).boxShadow !== "none");
    return !((isControl || scrolls) && hasRing && stop.checkVisibility({ opacityProperty: true }));
}).map(stop => stop.outerHTML.slice(0, 120))"""

# The least contrast of each drawing's lines and words with its paper. In a large graph, most edges
# are a backdrop, and are faint on purpose.
CONTRASTS = """() => {
    const rgb = colour => colour.match(/[\\d.]+/g).slice(0, 3).map(x => x / 255);
    const linear = x => x <= 0.04045 ? x / 12.92 : ((x + 0.055) / 1.055) ** 2.4;
    const light = ([r, g, b]) =>
        0.05 + 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b);
    return [...document.querySelectorAll("article svg.mspec-scene")].map(svg => {
        const paper = rgb(getComputedStyle(svg.querySelector("rect")).fill);
        const ratio = (part) => {
            const style = getComputedStyle(part), paint = part.matches("text") ? "fill" : "stroke";
            if (style[paint] === "none") return Infinity;
            const share = style.opacity * style[`${paint}Opacity`];
            const seen = light(rgb(style[paint]).map((x, k) => share * x + (1 - share) * paper[k]));
            return seen === light(paper) ? Infinity : seen / light(paper);
        };
        const lines = [...svg.querySelectorAll("polyline")].map(ratio);
        const words = [...svg.querySelectorAll("text")].map(ratio);
        const isBackdrop = lines.filter(x => x < 3).length > 200;
        return [svg.ariaLabel.slice(0, 60), Math.min(99, ...words, ...(isBackdrop ? [] : lines))];
    });
}"""
OVERFLOWING = """root => [root, ...root.querySelectorAll(":not(svg *, option)")].filter(part => {
    const box = part.getBoundingClientRect();
    const spills = part.matches("dd, dt, td, th") && part.scrollWidth > part.clientWidth + 1;
    return box.width && (box.left < 0 || box.right > innerWidth || spills);
}).map(part => part.outerHTML.slice(0, 80))"""
SMALL_TARGETS = """root => [...root.querySelectorAll("button, select, label")].filter(part => {
    const box = part.getBoundingClientRect();
    return box.width && Math.min(box.width, box.height) < 24;
}).map(part => part.outerHTML.slice(0, 80))"""


def findings(page):
    if not page.evaluate("'axe' in window"):
        page.add_script_tag(path=NODE_MODULES / "axe-core" / "axe.min.js")
        page.add_style_tag(content=HOLD_STILL)
    return page.evaluate(AUDIT)
