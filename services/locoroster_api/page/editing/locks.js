// The duties of a problem that are locked: a search leaves each just as it is.

import { leastOf } from "../documents.js";
import { positionsIn } from "./duties.js";

/** Changes the problem in place, each time within a call of `changing`. */
export class Locks {
  constructor(problem, changing) {
    Object.assign(this, { problem, changing });
  }

  get duties() {
    return this.problem.locked?.duties ?? [];
  }

  /** Those of a roster's duties that are locked. */
  among(duties) {
    return new Set(positionsIn(duties, this.duties).flatMap((at) => duties[at] ?? []));
  }

  /** `chosen` are some of the roster's `duties`. */
  areLocked(chosen, duties) {
    const locked = this.among(duties);
    return chosen.length > 0 && chosen.every((duty) => locked.has(duty));
  }

  toggle(chosen, duties) {
    const positions = positionsIn(duties, this.duties);
    const others = this.duties.filter((_, at) => !chosen.includes(duties[positions[at]]));
    const all = this.areLocked(chosen, duties) ? others : this.with(chosen, duties);
    if (chosen.length) this.changing(() => this.#set(all));
  }

  release(lock) {
    this.changing(() => this.#set(this.duties.filter((other) => other !== lock)));
  }

  /** The locks that there would be with these too. */
  with(chosen, duties) {
    const locked = this.among(duties);
    return [...this.duties, ...leastOf({ duties: chosen.filter((duty) => !locked.has(duty)) }).duties];
  }

  /** As the duties at some positions are replaced. `changes` is a Map. */
  follow(duties, changes) {
    const positions = positionsIn(duties, this.duties);
    this.#set(this.duties.flatMap((lock, at) => changes.get(positions[at]) ?? lock));
  }

  #set(duties) {
    if (duties.length) this.problem.locked = { duties };
    else delete this.problem.locked;
  }
}
