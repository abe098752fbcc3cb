// A roster on the planner's bench: what was solved or checked, and the check of what they have made of it.

import * as api from "../api.js";
import { canonical, leastOf } from "../documents.js";
import { positionsIn } from "./duties.js";
import { differingFields, Edits } from "./edits.js";
import { Locks } from "./locks.js";
import { Pins } from "./pins.js";

const TYPING_MS = 500;
// The parts of a problem that are changed on the chart, and so can be undone.
const ON_THE_CHART = ["connections", "locked"];

// They outlast a change of language or view. Only the present state is in the record.
const histories = new Map();

/** What may change the times of every duty. */
export function rulesOf(problem) {
  return canonical({ ...problem, trains: null, distances: null, connections: null, locked: null });
}

/** Also sends `pinned` after a change on the chart, `checking` as a check begins, and then `roster` or `failure`. */
export class Bench extends Edits {
  /** The check of the changed roster, or else the original. */
  roster;
  /** The problem and the duties that `roster` is the check of. Null for the original. */
  checked = null;
  isChecking = false;
  #first;
  #history;
  #latest = null;
  #timer = null;

  /** `original` is {problem, roster, assumptions}. */
  constructor(id, original) {
    super(id, original);
    this.roster = original.roster;
    this.#first = leastOf(original.roster).duties;
    const name = this.record.prefix + id;
    if (!histories.has(name)) histories.set(name, { undo: [], redo: [] });
    this.#history = histories.get(name);
    const onChart = (change) => {
      this.#remember();
      change();
      this.#afterChange();
    };
    this.pins = new Pins(this.problem, onChart);
    this.locks = new Locks(this.problem, onChart);
  }

  get duties() {
    return this.ownDuties ?? this.#first;
  }

  /** Those that the original does not have. */
  get editedDuties() {
    const positions = this.ownDuties ? positionsIn(this.#first, this.ownDuties) : [];
    return (this.ownDuties ?? []).filter((_, at) => positions[at] === undefined);
  }

  /** The one that `roster` is of. */
  get problemInView() {
    return (this.checked ?? this.original).problem;
  }

  /** Whether a change has been made that `roster` does not show. */
  get isOutdated() {
    const isOtherRoster = this.duties !== (this.checked?.roster.duties ?? this.#first);
    return isOtherRoster || this.#bearsOnVerdict(this.problemInView, this.roster);
  }

  can(step) {
    return this.#history[step].length > 0;
  }

  /** After a change in the forms. Once they are sound and the typing pauses, the roster is checked under them. */
  keepTyped(areSound) {
    this.keep();
    clearTimeout(this.#timer);
    if (areSound) this.#timer = setTimeout(() => this.checkIfOutdated(), TYPING_MS);
  }

  /** Each of `changes` is a `position` and the `duties` that take its place. A lock goes with its duty. */
  apply(changes) {
    const at = new Map(changes.map(({ position, duties }) => [position, duties]));
    const { duties } = this;
    this.#remember();
    this.locks.follow(duties, at);
    this.ownDuties = [
      ...duties.flatMap((duty, index) => at.get(index) ?? [duty]),
      ...(at.get(duties.length) ?? []),
    ];
    return this.#afterChange();
  }

  /** `step` is "undo" or "redo". */
  travel(step) {
    if (!this.can(step)) return;
    const state = this.#history[step].pop();
    this.#history[step === "undo" ? "redo" : "undo"].push(this.#state());
    this.ownDuties = state.duties;
    for (const key of ON_THE_CHART) {
      if (state[key]) this.problem[key] = state[key];
      else delete this.problem[key];
    }
    this.#afterChange();
  }

  forget() {
    clearTimeout(this.#timer);
    histories.delete(this.record.prefix + this.id);
    super.forget();
  }

  async checkIfOutdated() {
    if (this.isOutdated || this.isChecking) await this.check();
  }

  async check() {
    clearTimeout(this.#timer);
    const isChanged = this.ownDuties || this.#bearsOnVerdict(this.original.problem, this.original.roster);
    const asked = isChanged ? { problem: this.#problemNow(), roster: { duties: this.duties } } : null;
    const own = Symbol();
    [this.#latest, this.isChecking] = [own, true];
    this.dispatchEvent(new Event("checking"));
    try {
      const roster = asked ? await api.check(asked.problem, asked.roster) : this.original.roster;
      if (own !== this.#latest) return;
      Object.assign(this, { roster, checked: asked, isChecking: false });
      this.dispatchEvent(new Event("roster"));
    } catch (error) {
      // It stays unchecked, so that no move is made on a chart that is out of date.
      if (own === this.#latest) this.dispatchEvent(new CustomEvent("failure", { detail: error }));
    }
  }

  /** Only a duty of the roster can be locked, so a lock matters only if one was found missing. */
  #bearsOnVerdict(problem, { violations = [] }) {
    const isLockMissing = violations.some(({ limit }) => limit === "locked");
    return differingFields(this.problem, problem).some((key) => key !== "locked" || isLockMissing);
  }

  #afterChange() {
    this.keep();
    this.dispatchEvent(new Event("pinned"));
    return this.checkIfOutdated();
  }

  #problemNow() {
    const { trains, distances, ...rest } = this.problem;
    return { ...structuredClone(rest), trains, distances };
  }

  #state() {
    return {
      duties: this.ownDuties,
      ...Object.fromEntries(ON_THE_CHART.map((key) => [key, this.problem[key]])),
    };
  }

  #remember() {
    this.#history.undo.push(this.#state());
    this.#history.redo.length = 0;
  }
}
