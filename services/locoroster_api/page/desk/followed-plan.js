// One plan as the desk shows it, kept at its latest version.

import * as api from "../api.js";

const ENTRIES_AT_ONCE = 50;
const PAUSE_MS = 1000;

const pause = () => new Promise((resolve) => setTimeout(resolve, PAUSE_MS));

/** Sends `version` when it shows another, `proposal` when that alone has changed, and `trouble` with an error or null. */
export class FollowedPlan extends EventTarget {
  plan;
  problem;
  roster;
  /** The latest of the history, oldest first. */
  entries = [];
  /** The versions that this desk has made. */
  own = new Set();
  #queue = Promise.resolve();
  #unanswered = null;

  constructor(id) {
    super();
    this.id = id;
  }

  refresh() {
    return this.#inTurn(() => this.#load());
  }

  /** Is made on the version in view when it is called, so it fails if somebody else has come first. */
  change(part, body) {
    const { version } = this.plan;
    // Sent again after a lost reply, it has the same key, and so is not done twice.
    const text = JSON.stringify([part, body]);
    if (this.#unanswered?.text !== text)
      this.#unanswered = { text, key: crypto.getRandomValues(new Uint32Array(4)).join("-") };
    const { key } = this.#unanswered;
    return this.#inTurn(async () => {
      try {
        const answer = await api.changePlan(this.id, part, body, version, key);
        this.#unanswered = null;
        this.own.add(answer.version);
        return answer;
      } finally {
        // If this fails, following tells of it. The change has its own answer.
        await this.#load().catch(() => {});
      }
    });
  }

  async loadEarlier() {
    const first = this.entries[0].version;
    const earlier = await this.#entriesBetween(Math.max(0, first - 1 - ENTRIES_AT_ONCE), first - 1);
    this.entries = [...earlier, ...this.entries];
  }

  async follow(signal) {
    while (!signal.aborted) {
      try {
        const { entries } = await api.planHistory(
          this.id,
          { after: this.plan.version, wait: 20, limit: 1 },
          signal,
        );
        // A service with too many callers waiting answers at once.
        if (!entries.length) await pause();
        if (!signal.aborted) await this.refresh();
        this.dispatchEvent(new CustomEvent("trouble", { detail: null }));
      } catch (error) {
        if (signal.aborted) return;
        this.dispatchEvent(new CustomEvent("trouble", { detail: error }));
        if (!error.mayPass) return;
        await pause();
      }
    }
  }

  #inTurn(work) {
    const done = this.#queue.then(work);
    this.#queue = done.catch(() => {});
    return done;
  }

  async #load() {
    const [plan, before] = [await api.plan(this.id), this.plan];
    if (plan.version === before?.version) {
      this.plan = plan;
      if (plan.proposal !== before.proposal) this.dispatchEvent(new Event("proposal"));
      return;
    }
    const { version } = plan;
    const after = Math.max(version - ENTRIES_AT_ONCE, version > before?.version ? before.version : 0);
    const [problem, roster, entries] = await Promise.all([
      api.planPart(this.id, "problem", version),
      api.planPart(this.id, "roster", version),
      this.#entriesBetween(after, version),
    ]);
    const kept = after === before?.version ? this.entries : [];
    Object.assign(this, { plan, problem, roster, entries: [...kept, ...entries] });
    this.dispatchEvent(new Event("version"));
  }

  async #entriesBetween(after, last) {
    if (after >= last) return [];
    const { entries } = await api.planHistory(this.id, { after, limit: last - after });
    return [...entries, ...(await this.#entriesBetween(entries.at(-1).version, last))];
  }
}
