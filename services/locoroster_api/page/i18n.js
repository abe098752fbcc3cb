// The page's language. The service hands over its catalogue as patterns, which `messages/wording.py` fills alike.

import { forThisBrowser } from "./storage.js";

let catalogue = await catalogueFor(forThisBrowser.get("language") ?? navigator.language);

async function catalogueFor(wanted) {
  const reply = await fetch(`page/words.json?${new URLSearchParams({ wanted })}`);
  if (!reply.ok) throw new Error(`The page's words could not be had: ${reply.status}`);
  return reply.json();
}

export const language = () => catalogue.language;

/** Each one's own name, by its tag. */
export const languages = () => catalogue.languages;

export async function setLanguage(chosen) {
  catalogue = await catalogueFor(chosen);
  forThisBrowser.set("language", language());
}

const codeOf = (key) => `page-${key.replaceAll(".", "-")}`;

export function hasWords(key) {
  return Object.hasOwn(catalogue.patterns, codeOf(key));
}

/** A key with no words, such as a code from a later version of the service, shows as its last part. */
export function t(key, values = {}) {
  return hasWords(key) ? filled(catalogue.patterns[codeOf(key)], values) : key.split(".").at(-1);
}

/** Of a fault, a violation or the like. Without a code and values that fit it, its text is all there is. */
export function message(entry, reworded = language() !== "en") {
  try {
    return reworded ? textOf(entry) : entry.message;
  } catch {
    return entry.message;
  }
}

function textOf({ code, params }) {
  const own = filled(catalogue.patterns[code], new Proxy(params, { get: required }));
  return told([...(params.lead ?? []), own, ...(params.then ?? [])], mark("sentence_gap"));
}

function required(params, name) {
  if (params[name] == null) throw new RangeError(name);
  return params[name];
}

const mark = (code) => catalogue.patterns[code].join("");

function filled(pattern, params) {
  const text = (part) => {
    if (typeof part === "string") return part;
    const value = params[part.name];
    if (part.variants) return filled(variant(part.variants, value), params);
    if (part.grouped) return withOwnMarks(value.toLocaleString("en", { maximumFractionDigits: 20 }));
    return told(value, part.separator);
  };
  return pattern.map(text).join("");
}

function told(value, separator = mark("list_separator")) {
  if (Array.isArray(value)) return value.map((each) => told(each)).join(separator);
  if (typeof value === "number") return withOwnMarks(String(value));
  return value?.code ? textOf(value) : String(value);
}

function variant(variants, value) {
  const form = typeof value === "number" && new Intl.PluralRules(language()).select(value);
  return variants[[value, form, "*"].find((key) => Object.hasOwn(variants, key))];
}

/** A number written as `1,234.5`, as the language writes it. */
export function withOwnMarks(number) {
  return number.replace(/[,.]/g, (each) => mark(each === "," ? "thousands_mark" : "decimal_mark"));
}
