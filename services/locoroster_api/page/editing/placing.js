// Gives a picked train to another locomotive, or swaps two locomotives' work. The service judges each place.

import * as api from "../api.js";
import { trainOf } from "../documents.js";
import { button, fill, h, isTouch, svg } from "../dom.js";
import { stationName } from "../format.js";
import { t } from "../i18n.js";
import { errorBox } from "../parts/faults.js";
import { violationText } from "../violations.js";
import { locomotiveAt } from "../work.js";
import { newIds, withoutTrains, withSteps } from "./duties.js";

export class Placing {
  /** Takes the inspector's place while a train is in hand. */
  panel = h("div", { class: "placing", hidden: true });
  /** Tells of a stop that the last move has done away with. */
  note = h("div", { class: "broken", role: "status" });
  #hand = null;

  /** `say` tells the planner what has happened. */
  constructor(chart, bench, say) {
    Object.assign(this, { chart, bench, say });
    bench.addEventListener("checking", () => {
      this.cancel();
      fill(this.note);
    });
  }

  get isActive() {
    return this.#hand !== null;
  }

  /** `train` is one of the chart's, or the name of a run that is to get one more locomotive. False if the chart is out of date. */
  start(kind, train) {
    const { bench, chart } = this;
    this.cancel();
    // Under other rules the rows may be others, so the chart is brought up to date first.
    if (bench.isOutdated && !bench.isChecking) bench.check();
    if (bench.isChecking || chart.roster !== bench.roster) return false;
    const run = train.leg?.train ?? train;
    const source = train.leg && chart.positionOf(train);
    const station = train.leg && stationName(bench.roster, train.leg.from);
    const hand = { kind, run, source, title: t(`place.${kind}Title`, { run, station }), marks: [] };
    this.#hand = hand;
    this.#draw(h("span", { class: "hint" }, t("place.finding")));
    hand.moves = api
      .moves({ problem: bench.problem, roster: { duties: bench.duties }, kind, train: run, ...source })
      .then(
        (moves) => this.#offer(hand, moves),
        (error) => {
          if (hand === this.#hand) this.#refuse(hand, error);
          return null;
        },
      );
    return true;
  }

  cancel() {
    if (this.#hand?.choice) this.say("");
    for (const mark of this.#hand?.marks ?? []) mark.remove();
    if (this.panel.contains(document.activeElement)) this.chart.viewport.focus({ preventScroll: true });
    this.#hand = null;
    this.panel.hidden = true;
  }

  /** Points at the next place, or with -1 the one before. */
  step(by) {
    const { choice } = this.#hand;
    if (!choice) return;
    choice.selectedIndex = (choice.selectedIndex + by + choice.length) % choice.length;
    this.#point();
  }

  /** On a locomotive, or else at the place pointed at. */
  async drop(locomotive = this.#hand.choice?.value) {
    const hand = this.#hand;
    if (!locomotive) return;
    this.say(t("edit.checking"));
    const moves = await hand.moves;
    if (hand !== this.#hand || !moves) return this.say("");
    const move = moves.find((each) => each.locomotive === locomotive);
    this.cancel();
    if (!move) return this.say(t(`place.${hand.kind}Not`, { locomotive }));
    this.#make(hand, move.changes);
  }

  #refuse({ run }, error) {
    if (!error.faults?.some(({ code }) => code === "duty_required")) return this.#draw(errorBox(error));
    const ride = button(t("place.rideInstead"), () => this.start("ride", run));
    this.#draw(h("span", { role: "alert" }, t("place.full", { run })), ride);
  }

  #make({ run }, changes) {
    const lost = lostStops(this.bench, changes);
    const before = changes
      .map(({ position }) => this.bench.duties[position])
      .filter((duty) => duty?.trains.includes(run));
    const takers = changes
      .flatMap(({ duties }) => duties)
      .filter(({ id }) => before.every((duty) => duty.id !== id));
    this.chart.pickNext(run, takers);
    this.bench.apply(changes);
    fill(this.note, lost.length > 0 && t("place.stopsLost", { stations: lost }));
  }

  /** In a duty of its own, which the planner can then give another depot or type. */
  #giveFurtherLocomotive() {
    const hand = this.#hand;
    const { problem, duties } = this.bench;
    const left = hand.source && duties[hand.source.duty];
    const isDead = hand.kind === "ride" || Boolean(left?.dead?.includes(hand.source.position));
    const { depot, type } = left || firstHome(problem, hand.run);
    const [workshop] = problem.depots.find(({ id }) => id === depot)?.workshops ?? [];
    const duty = { id: newIds(duties)(), depot, type, from: workshop, to: workshop };
    const changes = [
      ...(left ? [{ position: hand.source.duty, duties: withoutTrains(left, [hand.source.position]) }] : []),
      { position: duties.length, duties: withSteps(duty, [{ run: hand.run, isDead, stop: {} }]) },
    ];
    this.cancel();
    this.#make(hand, changes);
  }

  #offer(hand, given) {
    const rank = ({ legal, more_locomotives: more }) => (legal ? Number(more > 0) : 2);
    const moves = given
      .map((move) => {
        const locomotive = move.locomotive ?? locomotiveAt(this.bench.roster, move.rotation, move.day - 1);
        return { ...move, locomotive, row: this.chart.rowOf(locomotive, move.day - 1) };
      })
      .sort((a, b) => rank(a) - rank(b));
    if (hand !== this.#hand) return moves;
    const legal = moves.filter((move) => move.legal);
    for (const { row, more_locomotives: more } of legal) {
      if (row) hand.marks.push(this.chart.band(row, more > 0 ? "place costly" : "place legal"));
    }
    const count = h("span", { class: "hint" }, t("place.count", { n: legal.length }));
    if (!moves.length) {
      this.#draw(count);
      return moves;
    }
    const options = moves.map((move) =>
      h("option", { value: move.locomotive }, describe(move, this.bench.roster)),
    );
    // With no legal place, the chart stays at the train, and Enter breaks no rule unasked.
    const none = legal.length ? [] : [h("option", { value: "" }, t("place.none"))];
    hand.choice = h(
      "select",
      { "aria-label": t("place.choice"), onchange: () => this.#point() },
      none,
      options,
    );
    hand.pointer = svg("rect", {});
    hand.rows = [...none, ...moves].map(({ row }) => row);
    const drop = button(t("place.drop"), () => this.drop(), { class: "primary" });
    this.#draw(count, hand.choice, drop);
    if (!this.chart.viewport.matches(".dragging")) this.#point();
    return moves;
  }

  #point() {
    const hand = this.#hand;
    const row = hand.rows[hand.choice.selectedIndex];
    hand.pointer.remove();
    this.say(hand.choice.selectedOptions[0].text);
    if (!row) return;
    hand.pointer = this.chart.band(row, "place pointed");
    hand.marks.push(hand.pointer);
    this.chart.revealRow(row);
  }

  #draw(...content) {
    const cancel = button(t("cancel"), () => this.cancel());
    // A named fleet's spare locomotives have rows of their own.
    const further =
      this.#hand.kind !== "swap" &&
      !this.bench.problem.locomotives &&
      button(t("place.further"), () => this.#giveFurtherLocomotive());
    const hint = h("p", { class: "hint" }, t(isTouch() ? "place.hintTouch" : "place.hint"));
    fill(this.panel, h("p", {}, h("strong", {}, this.#hand.title), content, further, cancel), hint).hidden =
      false;
  }
}

/** A depot and a type that may haul the run, if there is any. */
function firstHome(problem, run) {
  const { types, formations } = trainOf(problem, run);
  const allowed = types ?? formations?.flatMap(Object.keys);
  const homes = problem.depots.flatMap(({ id, fleet }) =>
    Object.keys(fleet).map((type) => ({ depot: id, type })),
  );
  return homes.find(({ type }) => allowed?.includes(type)) ?? homes[0];
}

/** The stations at which the changed duties no longer have a stop, or one of its services. */
function lostStops({ duties, roster }, changes) {
  const visits = (list) =>
    list
      .flatMap((duty) => duty?.stops ?? [])
      .flatMap(({ at, services = [] }) => [at, ...services.map((each) => `${at}\n${each}`)]);
  const after = new Set(visits(changes.flatMap((each) => each.duties)));
  const lost = visits(changes.map(({ position }) => duties[position])).filter((each) => !after.has(each));
  return [...new Set(lost.map((each) => stationName(roster, each.split("\n")[0])))];
}

function describe(move, roster) {
  const { locomotive, legal, more_locomotives: n } = move;
  const verdict = n > 0 ? t("place.costly", { n }) : n < 0 ? t("place.saves", { n: -n }) : t("place.legal");
  return `${locomotive} · ${legal ? verdict : `✕ ${violationText(roster, move)}`}`;
}
