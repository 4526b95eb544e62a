// Repairs to the theme, for readers who use a phone, a keyboard, a screen reader or their voice.
"use strict";
{
  const each = (selector, action) => document.querySelectorAll(selector).forEach(action);

  // A control's name should be the words that it shows.
  each("details.hide > summary, .search-button-field", (tag) => tag.removeAttribute("aria-label"));
  each(".theme-switch-button [title]", (icon) => icon.removeAttribute("title"));
  each("i.fa-solid, i.fas", (icon) => (icon.ariaHidden = true));
  each(".bd-sidenav summary", (toggle) => {
    toggle.ariaLabel = `Pages of ${toggle.closest("li").querySelector("a").textContent}`;
  });

  // Sphinx draws a box round each word that was searched for, which a drawing's tooltips cannot have.
  each("svg :is(title, desc, style, metadata *)", (unseen) => unseen.classList.add("nohighlight"));

  // A drawer closes when a place on this page is chosen. The theme then puts the focus back on the
  // drawer's button, so the link is followed only after that.
  each("dialog[id$=sidebar-modal]", (drawer) =>
    drawer.addEventListener("click", (event) => {
      const link = event.target.closest("a[href^='#']");
      if (!link) return;
      event.preventDefault();
      drawer.addEventListener("close", () => location.assign(link.href), { once: true });
      drawer.close();
    }),
  );

  // A link to a solution opens it.
  const unfoldTarget = () => {
    const target = document.getElementById(location.hash.slice(1));
    if (target?.matches(".solution")) target.querySelector("details").open = true;
  };
  addEventListener("hashchange", unfoldTarget);
  unfoldTarget();

  // MathJax 3 never breaks a line. Let a long formula break as in TeX, after a relation or an
  // operator that is outside all brackets. A display with wide spaces breaks only at those.
  function allowBreaks(formula) {
    const LONG = 14; // symbols
    if (formula.querySelectorAll("mjx-c").length < LONG) return;
    const gap = () => Object.assign(document.createElement("span"), { className: "may-break" });
    const spaces = formula.querySelectorAll("[display] > mjx-math > mjx-mstyle:has(> mjx-mspace)");
    if (spaces.length) return spaces.forEach((space) => space.after(gap()));
    let depth = 0;
    for (const part of [...formula.children]) {
      const symbol = part.matches("mjx-mo:has(> :only-child)") ? part.firstElementChild.className.slice(5) : "";
      depth += ["28", "5B"].includes(symbol) - ["29", "5D"].includes(symbol); // ( [ and ) ]
      const isOperator = symbol && part.getAttribute("space") >= 3;
      if (!depth && (isOperator || symbol === "2C")) part.after(gap());
    }
  }

  // Whatever scrolls sideways shows that there is more, and a keyboard can focus it to scroll it.
  function showMore(box) {
    box.classList.toggle("more-to-see", box.scrollLeft + box.clientWidth < box.scrollWidth - 2);
  }
  const watcher = new ResizeObserver((changes) => {
    for (const { target } of changes) {
      if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
      else target.removeAttribute("tabindex");
      showMore(target);
    }
  });
  const WIDE = `div.math mjx-container, .cell_output, .output, .highlight pre,
    .pst-scrollable-table-container`;

  addEventListener("load", async () => {
    await window.MathJax?.startup?.promise;
    each("mjx-math", allowBreaks);
    each(WIDE, (box) => {
      watcher.observe(box);
      box.addEventListener("scroll", () => showMore(box), { passive: true });
    });
  });
}
