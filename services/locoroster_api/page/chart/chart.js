// Shows the service's chart, one drawing for each depot, and keeps track of the train that is picked.

import { canonical } from "../documents.js";
import { fill, h, svg } from "../dom.js";
import { t } from "../i18n.js";
import { calendarDay } from "../work.js";
import { DepotDrawing, signatureOf } from "./depot-drawing.js";
import { step } from "./keyboard.js";
import { axisOf, copyOf, ROW } from "./source.js";

const KEY_BOX = { width: 134, height: 22, viewBox: "0 -11 134 22" };
// Any smaller and the labels cannot be read, so a narrow screen scrolls instead.
const SMALLEST_SCALE = 0.85;
// With more trains than this, a depot is laid out only while it is in view.
const MANY_TRAINS = 300;

/** Sends `pick` when `picked` changes, `drawn` when `roster` does, and `duty` for a click on a stop or inspection. */
export class Chart extends EventTarget {
  depots = [];
  trains = [];
  picked = null;
  legend = h("div", { class: "legend" });
  // The inspector speaks for the drawing.
  sheet = h("div", { class: "sheet", "aria-hidden": "true" });
  #pickedBar = null;
  #nextPick = null;
  #signatures;
  #wanted = null;
  #filter = {};

  /** `rules` is as in `update`. */
  constructor(roster, source, rules = "") {
    super();
    this.viewport = h(
      "div",
      {
        class: "viewport",
        tabindex: 0,
        role: "application",
        "aria-label": t("chart.label"),
        onclick: ({ target }) => this.#onClick(target),
        onkeydown: (event) => this.#onKey(event),
      },
      this.sheet,
    );
    this.#take(roster, source, signaturesOf(roster, rules), null);
  }

  /**
   * Draws again only the depots that differ. `drawing` gives those, or all for an empty list. `rules` is any
   * text that changes when the rules do. False if a later update has overtaken this one.
   */
  async update(roster, drawing, rules) {
    const signatures = signaturesOf(roster, rules);
    let stale = [...signatures.keys()].filter((name) => signatures.get(name) !== this.#signatures.get(name));
    this.#wanted = roster;
    let source = stale.length ? await drawing(stale) : null;
    if (source && canonical(axisOf(source)) !== canonical(this.axis))
      [source, stale] = [await drawing([]), null];
    if (this.#wanted !== roster) return false;
    this.#take(roster, source, signatures, stale);
    return true;
  }

  /** A train that passes midnight has two bars. It `isAgain` picked when only the chart has changed. */
  pick(train, bar = train?.bars[0], isAgain = false) {
    for (const each of this.picked?.bars ?? []) each.classList.remove("picked");
    for (const each of train?.bars ?? []) each.classList.add("picked");
    [this.picked, this.#pickedBar] = [train, bar];
    this.dispatchEvent(new CustomEvent("pick", { detail: { isAgain } }));
  }

  /** The run to pick and bring into view once the chart has been drawn again, and the duties that it may be in. */
  pickNext(run, duties) {
    this.#nextPick = { run, ids: duties.map(({ id }) => id) };
  }

  show(train) {
    this.pick(train);
    this.reveal(train.bars[0]);
  }

  showRun(name) {
    const train = this.trains.find(({ leg }) => leg.train === name);
    if (train) this.show(train);
  }

  showViolation(number) {
    const mark = this.sheet.querySelector(`.violation[data-numbers~="${number}"]`);
    if (!mark) return;
    this.reveal(mark);
    mark.animate({ opacity: [1, 0.1, 1] }, { duration: 500, iterations: 3 });
  }

  markRuns(name, runs) {
    for (const { leg, bars } of this.trains)
      for (const bar of bars) bar.classList.toggle(name, runs.has(leg.train));
  }

  /** Its duty's position in the roster, and its own among that duty's trains. */
  positionOf({ duty, nth, index }) {
    const own = [...this.roster.duties.keys()].filter((at) => this.roster.duties[at].depot === duty.depot);
    return { duty: own[nth], position: duty.legs.slice(0, index).filter(({ train }) => train).length };
  }

  /** The locomotive's row that is nearest to the day. */
  rowOf(locomotive, day) {
    return this.rows.get(locomotive)?.toSorted((a, b) => Math.abs(a.day - day) - Math.abs(b.day - day))[0];
  }

  rowAt({ clientX: x, clientY: y }) {
    const { left, right, top, bottom } = this.viewport.getBoundingClientRect();
    if (!(left <= x && x <= right && top <= y && y <= bottom)) return undefined;
    return this.depots.map((depot) => !depot.box.hidden && depot.rowAt(y)).find(Boolean);
  }

  /** Shades a row. */
  band(row, name) {
    const band = svg("rect", { class: name, x: 1, y: 1, width: this.axis.width - 2, height: ROW - 2 });
    row.element.prepend(band);
    return band;
  }

  /** Other depots are left out. Rows of another type or day are faded, since a duty runs on through them. */
  filter({ depot, type, day } = this.#filter) {
    this.#filter = { depot, type, day };
    for (const each of this.depots) {
      each.box.hidden = depot !== undefined && each.name !== depot;
      for (const row of each.rows) {
        const isOtherDay = day !== undefined && row.day !== null && calendarDay(this.roster, row.day) !== day;
        row.element.classList.toggle("faded", isOtherDay || (type !== undefined && row.type !== type));
      }
    }
  }

  /** Brings an element to the middle of the chart, and the chart into the window. */
  reveal(element) {
    if (element.closest("[hidden]")) this.dispatchEvent(new Event("hidden"));
    const [box, frame] = [element.getBoundingClientRect(), this.viewport.getBoundingClientRect()];
    this.viewport.scrollBy(
      box.x - frame.x + (box.width - frame.width) / 2,
      box.y - frame.y - frame.height / 2,
    );
    this.viewport.scrollIntoView({ block: "nearest" });
  }

  revealRow({ depot, top }) {
    if (depot.box.hidden) this.dispatchEvent(new Event("hidden"));
    const [box, frame] = [depot.box.getBoundingClientRect(), this.viewport.getBoundingClientRect()];
    const [upper, lower] = [top, top + ROW].map((y) => box.top + (y * box.height) / depot.height);
    if (upper < frame.top || lower > frame.bottom)
      this.viewport.scrollBy(0, upper - frame.top - frame.height / 2);
  }

  /** With no factor, the whole width fits. */
  zoom(factor) {
    const { viewport, sheet } = this;
    const [before, { scrollLeft, scrollTop, clientWidth }] = [sheet.clientWidth, viewport];
    const width = Math.min(Math.max(before * (factor ?? 0), clientWidth), 4 * this.axis.width);
    Object.assign(sheet.style, { minWidth: "100%", width: width > clientWidth ? `${width}px` : "" });
    viewport.scrollTo(
      ((scrollLeft + clientWidth / 2) * width) / before - clientWidth / 2,
      (scrollTop * width) / before,
    );
  }

  /** `stale` is the depots to take from `source`, or null for all. */
  #take(roster, source, signatures, stale) {
    const { run = this.picked?.leg.train, ids } = this.#nextPick ?? {};
    const isMoved = this.#nextPick !== null;
    const drawings = new Map(
      this.depots.filter(({ name }) => stale && !stale.includes(name)).map((d) => [d.name, d]),
    );
    if (source) this.#takeFrame(source, stale === null);
    for (const group of source?.querySelectorAll(":scope > .depot") ?? []) {
      const name = roster.depots[group.dataset.depot].id;
      if (!drawings.has(name)) drawings.set(name, new DepotDrawing(roster, group, this.axis));
    }
    const depots = roster.depots.flatMap(({ id }) => drawings.get(id) ?? []);
    // One that stays is not touched, or the browser would lay it out again.
    for (const old of this.depots) if (!depots.includes(old)) old.box.remove();
    for (const [at, { box }] of depots.entries()) {
      if (!box.parentNode) this.sheet.insertBefore(box, this.sheet.children[at] ?? null);
    }
    Object.assign(this, { roster, depots, trains: depots.flatMap(({ trains }) => trains) });
    this.rows = Map.groupBy(
      depots.flatMap(({ rows }) => rows),
      ({ locomotive }) => locomotive,
    );
    [this.#signatures, this.#nextPick] = [signatures, null];
    this.sheet.classList.toggle("large", this.trains.length > MANY_TRAINS);
    this.filter();
    this.dispatchEvent(new Event("drawn"));
    if (run) {
      // A train has a bar for each of its locomotives.
      const units = this.trains.filter(({ leg }) => leg.train === run);
      const isWanted = ({ duty }) => (isMoved ? ids.includes(duty.id) : duty.id === this.picked.duty.id);
      this.pick(units.find(isWanted) ?? units[0] ?? null, undefined, !isMoved);
    }
    // The rotations are joined up afresh, so its row may be far from the one that it was dropped on.
    if (isMoved && this.picked) this.revealRow(this.picked.row);
  }

  #takeFrame(source, isNewAxis) {
    this.axis = axisOf(source);
    this.patterns = source.querySelector("defs");
    this.keys = [...source.querySelectorAll(".key")];
    fill(this.legend, this.drawLegend());
    if (isNewAxis) this.sheet.style.minWidth = `${this.axis.width * SMALLEST_SCALE}px`;
  }

  drawLegend() {
    const keys = this.keys.map((key) => svg("svg", { ...KEY_BOX, ...this.axis.look }, copyOf(key)));
    return [keys, svg("svg", { class: "unseen" }, copyOf(this.patterns))];
  }

  #onClick(target) {
    const shape = target.closest(".train, .connection");
    if (shape) this.pick(shape.train, shape.matches(".train") ? shape : undefined);
    const other = target.closest(".stop, .inspection, .slot-wait");
    const duty = other && this.depots.find(({ box }) => box.contains(other)).dutyOf(other);
    if (duty) this.dispatchEvent(new CustomEvent("duty", { detail: duty }));
  }

  #onKey(event) {
    if (event.key === "Escape") this.pick(null);
    const bar = step(this.sheet, this.#pickedBar, event.key);
    if (!bar) return;
    event.preventDefault();
    this.pick(bar.train, bar);
    bar.scrollIntoView({ block: "nearest", inline: "nearest" });
  }
}

function signaturesOf(roster, rules) {
  return new Map(roster.depots.map((depot) => [depot.id, rules + signatureOf(roster, depot)]));
}
