// What the planner has changed of a job or a checked roster, as the record holds it.

import { stillOpen } from "../assumptions.js";
import { canonical } from "../documents.js";
import { currentRecord } from "../record.js";

/** Sends `edit` when anything is changed. */
export class Edits extends EventTarget {
  record = currentRecord();

  /** `original` has the `problem` and its `assumptions`. */
  constructor(id, original) {
    super();
    const kept = this.record.get(`edits.${id}`);
    Object.assign(this, { id, original });
    /** The forms change it in place. */
    this.problem = structuredClone({ ...original.problem, ...kept?.changed });
    for (const key of kept?.removed ?? []) delete this.problem[key];
    /** The messages of the assumptions that have been declared right. */
    this.accepted = kept?.accepted ?? [];
    /** Null while they are the original's. */
    this.ownDuties = kept?.duties ?? null;
  }

  /** Those of the problem as it now stands. */
  get assumptions() {
    return stillOpen(this.original.assumptions, this.accepted, this.problem);
  }

  /** The positions, among the original's assumptions, of those that have been declared right. */
  get confirmed() {
    return this.original.assumptions.flatMap(({ message }, at) =>
      this.accepted.includes(message) ? at : [],
    );
  }

  get changedFields() {
    return differingFields(this.problem, this.original.problem);
  }

  accept({ message }) {
    this.accepted.push(message);
    this.keep();
  }

  /** To be called after anything has been changed in place. */
  keep() {
    const { changedFields, problem, accepted, ownDuties: duties } = this;
    const changed = Object.fromEntries(changedFields.map((key) => [key, problem[key]]));
    const removed = changedFields.filter((key) => !(key in problem));
    this.record.set(`edits.${this.id}`, { changed, removed, accepted, duties });
    this.dispatchEvent(new Event("edit"));
  }

  /** All but the confirmations. The view is then to be left, or drawn again. */
  forget() {
    this.record.set(`edits.${this.id}`, { accepted: this.accepted });
  }
}

export function differingFields(problem, other) {
  const keys = new Set([problem, other].flatMap(Object.keys));
  // No form changes these, and they are large.
  for (const key of ["trains", "distances"]) keys.delete(key);
  return [...keys].filter((key) => canonical(problem[key]) !== canonical(other[key]));
}
