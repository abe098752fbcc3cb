// Builds elements. A string is always text, never markup.

import { t } from "./i18n.js";

const MOST_ROWS = 500;

export function h(tag, attributes, ...children) {
  return dress(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes, ...children) {
  return dress(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** Replaces the children. Lists are flattened; false, null and undefined are left out. */
export function fill(element, ...children) {
  const fragment = new DocumentFragment();
  for (const child of children.flat(Infinity)) if (isGiven(child)) fragment.append(child);
  element.replaceChildren(fragment);
  return element;
}

/** Lets `redraw` replace what is in `root`, and gives the focus to the control that is then in its place. */
export function keepingFocus(root, redraw) {
  const controls = () => [...root.querySelectorAll("a, button, input, select")];
  const focused = controls().indexOf(document.activeElement);
  redraw();
  controls()[focused]?.focus({ preventScroll: true });
}

export function card(title, ...children) {
  return h("section", { class: "card" }, h("h2", {}, title), children);
}

export function button(label, onclick, attributes = {}) {
  return h("button", { type: "button", onclick, ...attributes }, label);
}

export function table(headings, rows) {
  const head = h(
    "thead",
    {},
    h(
      "tr",
      {},
      headings.map((heading) => h(heading ? "th" : "td", { scope: Boolean(heading) && "col" }, heading)),
    ),
  );
  return h(
    "div",
    // It scrolls, so the keyboard must be able to reach it.
    { class: "table", tabindex: 0 },
    h(
      "table",
      {},
      head,
      h(
        "tbody",
        {},
        rows.map((cells) => tableRow(cells, headings)),
      ),
    ),
  );
}

/** Only so many of `all` become rows. */
export function longTable(headings, all, row) {
  const rest = all.length - MOST_ROWS;
  return [
    table(headings, all.slice(0, MOST_ROWS).map(row)),
    rest > 0 && h("p", { class: "hint" }, t("more", { n: rest })),
  ];
}

/** `content` is called when it is first opened. */
export function folded(title, content) {
  const summary = h("summary", {}, title);
  const root = h("details", {}, summary);
  root.addEventListener("toggle", () => summary.after(h("div", { class: "view" }, content())), {
    once: true,
  });
  return root;
}

/** Resolves to whether the form was sent. */
export function dialogForm(title, action, content) {
  return new Promise((resolve) => {
    const onsubmit = (event) => {
      event.preventDefault();
      dialog.close("sent");
    };
    const onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue === "sent");
    };
    const buttons = [h("button", { class: "primary" }, action), button(t("cancel"), () => dialog.close())];
    const form = h(
      "form",
      { onsubmit },
      h("h2", {}, title),
      content,
      h("div", { class: "actions" }, buttons),
    );
    const dialog = h("dialog", { onclose, "aria-label": title }, form);
    document.body.append(dialog);
    dialog.showModal();
  });
}

export function heading(title, ...beside) {
  document.title = `${title} · locoroster`;
  return h("div", { class: "heading" }, h("h1", {}, title), beside);
}

/** Whether the planner points with a finger, and so has neither drags nor keys. */
export function isTouch() {
  return matchMedia("(pointer: coarse)").matches;
}

// On a narrow screen each cell shows its own heading.
function tableRow(cells, headings) {
  return h(
    "tr",
    {},
    cells.map((cell, column) => h("td", { "data-heading": headings[column] }, cell)),
  );
}

function dress(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (isGiven(value)) element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, children);
}

function isGiven(value) {
  return value !== false && value != null;
}
