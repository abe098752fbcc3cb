// The service's English messages in the page's language. messages/phrasebook.py explains the templates.

import { language } from "./i18n.js";

const JOINING_WORDS = { or: " 或 ", and: "、" };
const SEPARATORS = { rules: [" or the ", "或"], next: ["; then ", "；接著"], nor: [", or ", "及"] };

let book = null;

/** Until it has succeeded, messages stay English. */
export async function loadMessages() {
  if (book || language() === "en") return;
  const reply = await fetch("page/words/messages.json").catch(() => null);
  if (!reply?.ok) return;
  const { openings, fragments, ...others } = await reply.json();
  const sentences = [...longestFirst([openings]), ...longestFirst(Object.values(others))];
  const beginnings = sentences
    .map(({ texts, names }) => texts[0] || (names[0] === "n" ? `0${texts[1]}` : ""))
    .filter((text) => /^[A-Z0]/.test(text));
  const parts = longestFirst([fragments]).sort((a, b) => !a.texts[0] - !b.texts[0]);
  book = { sentences, fragments: [...sentences, ...parts], beginnings };
}

export function message(text) {
  if (!book || language() === "en") return text;
  const told = split(text).map((sentence) => {
    const translation = translated(sentence.replace(/\.$/, ""), book.sentences);
    return translation === null ? `${sentence} ` : translation + (sentence.endsWith(".") ? "。" : "");
  });
  return told.join("").replace(/ $/, "");
}

function longestFirst(sections) {
  const templates = sections.flatMap(Object.entries).map(([english, translation]) => {
    const pieces = english.split(/\{(\w+)\}/);
    const [texts, names] = [0, 1].map((side) => pieces.filter((_, index) => index % 2 === side));
    return { texts, names, translation, length: texts.join("").length };
  });
  return templates.sort((a, b) => b.length - a.length);
}

function split(text) {
  const sentences = [];
  for (const piece of text.split(/(?<=[.?]) /)) {
    const start = piece.replace(/^[\d,]+/, "0");
    const isNew = !sentences.length || book.beginnings.some((each) => start.startsWith(each));
    sentences.push(isNew ? piece : `${sentences.pop()} ${piece}`);
  }
  return sentences;
}

function translated(text, templates) {
  for (const template of templates) {
    const values = blanks(template, text);
    const fill = (_, name, treatment) => treated(values[template.names.indexOf(name)], treatment);
    if (values) return template.translation.replace(/\{(\w+)(?::(\w+))?\}/g, fill);
  }
  return null;
}

function blanks({ texts }, text) {
  if (texts.length === 1) return text === texts[0] && [];
  if (!text.startsWith(texts[0]) || !text.endsWith(texts.at(-1))) return null;
  const [values, end] = [[], text.length - texts.at(-1).length];
  let start = texts[0].length;
  for (const piece of texts.slice(1, -1)) {
    const found = text.indexOf(piece, start + 1);
    if (found < 0) return null;
    values.push(text.slice(start, found));
    start = found + piece.length;
  }
  return start < end && [...values, text.slice(start, end)];
}

function treated(text, treatment) {
  const fragment = (part) => translated(part, book.fragments) ?? part;
  if (treatment === "t") return fragment(text);
  if (treatment === "digits") return text.replace(/\D/g, "");
  if (treatment in SEPARATORS)
    return text.split(SEPARATORS[treatment][0]).map(fragment).join(SEPARATORS[treatment][1]);
  if (treatment === "each") {
    const entries = text.replace(/; \.\.$/, "").split(/; (?=\w+\[\d+\]\S*: )/);
    const told = entries.map((each) => each.replace(/: (.*)/s, (_, rest) => `：${fragment(rest)}`));
    return told.join("；") + (text.endsWith("; ..") ? "……" : "");
  }
  return treatment ? text.replaceAll(` ${treatment} `, JOINING_WORDS[treatment]) : text;
}
