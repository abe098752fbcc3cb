// The one record of the planner's work: all that they have dropped, typed, confirmed or changed. Each key has its own.
//
// An entry is written at once, to this tab and to the browser. A tab reads its own first, so two tabs do not
// overwrite each other, and a new one begins where the last left off. What is large is an attachment, which an
// entry names.

import { dropAttachments } from "./attachments.js";
import { digest } from "./digest.js";
import { apiKey } from "./key.js";

const PREFIX = "locoroster.work.";
const KEPT_MS = 30 * 86400 * 1000;

const records = new Map();

/** A view takes it once, so that what it writes late cannot go to another key. */
export function currentRecord() {
  const owner = digest(apiKey());
  if (!records.has(owner)) records.set(owner, new WorkRecord(`${PREFIX}${owner}.`));
  return records.get(owner);
}

class WorkRecord {
  #entries = new Map();

  constructor(prefix) {
    this.prefix = prefix;
  }

  get(name) {
    if (!this.#entries.has(name)) {
      const [own, shared] = areas().map((area) => parsed(area.getItem(this.prefix + name)));
      this.#entries.set(name, (own ?? shared)?.value ?? null);
    }
    return this.#entries.get(name);
  }

  /** Sends the window `unsaved` if it will not outlast the page. */
  set(name, value) {
    this.#entries.set(name, value);
    const text = JSON.stringify({ at: Date.now(), value });
    const stored = areas().filter((area) => store(area, this.prefix + name, text));
    if (!stored.length) dispatchEvent(new Event("unsaved"));
  }

  /** The values of a form, which its inputs change in place, and the handler of its `input` events. */
  form(name, defaults = {}) {
    const values = this.get(name) ?? defaults;
    return [values, () => this.set(name, values)];
  }

  /** Takes over what it lacks from the record of a key that the service does not accept. */
  inherit(other) {
    for (const [name, value] of other.#entries) if (value && !this.get(name)) this.set(name, value);
  }
}

/** Forgets what nobody has changed for a month. */
export function tidyRecords() {
  const texts = areas().flatMap((area) =>
    entriesIn(area).flatMap(({ key, text, at }) => {
      if (at > Date.now() - KEPT_MS) return text;
      area.removeItem(key);
      return [];
    }),
  );
  return dropAttachments((id) => texts.some((text) => text.includes(id)));
}

function areas() {
  try {
    return [sessionStorage, localStorage];
  } catch {
    // Switched off.
    return [];
  }
}

/** Where the browser is full, the oldest entries make room. */
function store(area, key, text) {
  // First, so that a value too large to store leaves no older one in its place.
  area.removeItem(key);
  const fits = () => {
    try {
      area.setItem(key, text);
      return true;
    } catch {
      return false;
    }
  };
  if (fits()) return true;
  const oldest = entriesIn(area).sort((a, b) => a.at - b.at);
  const isWorthIt = oldest.reduce((sum, each) => sum + each.text.length, 0) > text.length;
  return (
    isWorthIt &&
    oldest.some((each) => {
      area.removeItem(each.key);
      return fits();
    })
  );
}

function entriesIn(area) {
  return Object.entries(area)
    .filter(([key]) => key.startsWith(PREFIX))
    .map(([key, text]) => ({ key, text, at: Number(/^\{"at":(\d+)/.exec(text)?.[1]) }));
}

function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
