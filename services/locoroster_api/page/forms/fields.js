// Inputs that write straight into a document. An empty one takes its field out.

import { h } from "../dom.js";
import { plain, WEEKDAYS } from "../format.js";
import { t } from "../i18n.js";

// Rounded, or 7 % would be 0.07000000000000001.
const scaled = (value, factor) => Number((value * factor).toPrecision(12));

export function field(label, input, unit) {
  const suffix = unit && h("span", { class: "unit" }, unit);
  return h("label", { class: "field" }, h("span", {}, label), h("span", { class: "entry" }, input, suffix));
}

/** With `percent`, the document holds a share of 1. */
export function numberInput(target, path, { percent, ...attributes } = {}) {
  const value = read(target, path);
  const input = h("input", {
    type: "number",
    min: 0,
    step: "any",
    value: percent && value != null ? scaled(value, 100) : value,
    oninput: () => write(target, path, input.value ? scaled(input.value, percent ? 0.01 : 1) : undefined),
    ...attributes,
  });
  return input;
}

export function textInput(target, path, attributes = {}) {
  const oninput = () => write(target, path, input.value.trim() || undefined);
  const input = h("input", { type: "text", value: read(target, path), oninput, ...attributes });
  return input;
}

/** `parse` throws a RangeError for text that it cannot take. The browser then holds the form back. */
export function parsedInput(target, path, { show, parse }, attributes) {
  const oninput = () => {
    try {
      write(target, path, input.value.trim() ? parse(input.value.trim()) : undefined);
      input.setCustomValidity("");
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      input.setCustomValidity(error.message);
    }
  };
  const value = read(target, path);
  const input = h("input", { type: "text", value: value == null ? "" : show(value), oninput, ...attributes });
  return input;
}

export function namesInput(target, path, attributes) {
  return parsedInput(target, path, { show: (names) => names.join(", "), parse: splitNames }, attributes);
}

/** Takes the names that the page shows, and a problem's own. */
export function weekdaysInput(target, path, attributes) {
  const show = (days) => days.map((day) => t(`day.${day}`)).join(", ");
  const dayOf = (name) => {
    const typed = plain(name).replace(/^(星期|周)/, "週");
    const found = WEEKDAYS.find((day) => [day, plain(show([day]))].includes(typed));
    if (!found) throw new RangeError(t("slot.unknownDay", { name, days: show(WEEKDAYS) }));
    return found;
  };
  return parsedInput(target, path, { show, parse: (text) => splitNames(text).map(dayOf) }, attributes);
}

export function splitNames(text) {
  return text
    .split(/[,，、]/)
    .map((name) => name.trim())
    .filter(Boolean);
}

/** For a value of a shape that no other input takes. */
export function jsonInput(target, path, attributes) {
  const parse = (text) => {
    try {
      return JSON.parse(text);
    } catch (error) {
      throw new RangeError(error.message);
    }
  };
  return parsedInput(target, path, { show: JSON.stringify, parse }, attributes);
}

/** `usual` is what the field means when it is left out. */
export function checkInput(target, path, usual = false, attributes = {}) {
  const oninput = () => write(target, path, input.checked === usual ? undefined : input.checked);
  const input = h("input", {
    type: "checkbox",
    checked: read(target, path) ?? usual,
    oninput,
    ...attributes,
  });
  return input;
}

/** For a switch that means neither yes nor no when it is left out. */
export function eitherInput(target, path, attributes = {}) {
  const values = [undefined, true, false];
  const option = (label, at) => h("option", { selected: values[at] === read(target, path) }, label);
  const oninput = () => write(target, path, values[select.selectedIndex]);
  const select = h("select", { oninput, ...attributes }, ["", t("switch.yes"), t("switch.no")].map(option));
  return select;
}

/** `choices` is labels by value, in a Map where the values are users' names. The first is the default. */
export function choiceInput(target, path, choices, attributes = {}) {
  const option = ([value, label]) => h("option", { value, selected: value === read(target, path) }, label);
  const oninput = () => write(target, path, select.value || undefined);
  const select = h(
    "select",
    { oninput, ...attributes },
    (choices instanceof Map ? [...choices] : Object.entries(choices)).map(option),
  );
  return select;
}

export function read(target, path) {
  return path.reduce((part, key) => part?.[key], target);
}

/** An object that is left empty goes too: `costs: {}` would not mean the same as no costs. */
export function write(target, [key, ...rest], value) {
  if (rest.length) {
    target[key] ??= {};
    write(target[key], rest, value);
    if (!Object.keys(target[key]).length) delete target[key];
  } else if (value === undefined) delete target[key];
  else target[key] = value;
}
