// CodeMirror, set up for a short Python function.

import { defaultKeymap, history, historyKeymap, indentLess, indentMore } from "@codemirror/commands";
import { pythonLanguage } from "@codemirror/lang-python";
import { bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

export function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children); // strings become text, never markup
  return made;
}

export const blame = StateEffect.define(); // the number of the line at fault, or 0 for none

const fault = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, changes, newDoc }) {
    const line = effects.find((effect) => effect.is(blame))?.value;
    if (line === undefined) return marks.map(changes);
    if (line < 1 || line > newDoc.lines) return Decoration.none;
    return Decoration.set(Decoration.line({ class: "editor-fault" }).range(newDoc.line(line).from));
  },
  provide: (field) => EditorView.decorations.from(field),
});

export function newSheet(doc, attributes, { run, changed }) {
  // Tab indents only for someone who is editing, so it never traps a reader passing through.
  let editing = false;
  const view = new EditorView({
    doc,
    extensions: [
      keymap.of([
        { key: "Mod-Enter", run: () => (run(), true) },
        { key: "Ctrl-Enter", run: () => (run(), true) },
        { key: "Tab", run: (v) => editing && indentMore(v), shift: (v) => editing && indentLess(v) },
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      [pythonLanguage, indentUnit.of("    "), indentOnInput(), syntaxHighlighting(classHighlighter)],
      [history(), bracketMatching(), lineNumbers(), EditorView.lineWrapping, fault],
      EditorView.contentAttributes.of(attributes),
      EditorView.updateListener.of((update) => update.docChanged && changed(update)),
    ],
  });
  for (const type of ["beforeinput", "pointerdown"]) view.dom.addEventListener(type, () => (editing = true));
  view.dom.addEventListener("focusout", () => (editing = false));
  view.dom.addEventListener("keydown", (event) => {
    if (event.key === "Escape") editing = false;
    else if (/^(Arrow|Enter|Backspace)/.test(event.key)) editing = true;
    event.stopPropagation(); // or the book would turn the page on an arrow key
  });
  return view;
}
