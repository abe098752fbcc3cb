// All of one duty in a form: its locomotive, its ends, and each train with its stop.

import { runNames } from "../documents.js";
import { dialogForm, fill, h, keepingFocus, table } from "../dom.js";
import { WEEKDAYS } from "../format.js";
import { checkInput, choiceInput, field, parsedInput } from "../forms/fields.js";
import { Stations } from "../forms/station-input.js";
import { t } from "../i18n.js";
import { endingOf, newIds, positionsIn, splitAtInspections, stepsOf } from "./duties.js";

/** `shown` is a duty of the bench's check. */
export async function editDuty(bench, shown) {
  const [position] = positionsIn(bench.duties, [shown]);
  // The chart is about to be drawn again.
  if (position === undefined) return;
  const { problem, duties, roster } = bench;
  const [duty, steps] = [{ ...duties[position] }, stepsOf(duties[position])];
  const next = nextDuty(roster, duties, shown);
  const more = { isOpen: duty.to === null };
  const stations = new Stations(problem);
  const isSent = await dialogForm(t("duty.title", { duty: String(shown.id) }), t("duty.apply"), [
    dutyFields(problem, duty, more),
    stepTable(problem, duty, steps, stations),
    addedRunFields(problem, steps, more),
    next !== undefined &&
      h(
        "label",
        { class: "check" },
        checkInput(more, ["isJoined"]),
        t("duty.join", { duty: duties[next].id }),
      ),
    stations.datalist,
  ]);
  if (!isSent) return;
  if (more.isOpen) Object.assign(duty, endingOf({ to: null }));
  if (more.run) steps.splice(Number(more.before ?? 0), 0, { run: more.run, isDead: more.isDead, stop: {} });
  if (more.isJoined) {
    steps.push(...stepsOf(duties[next]));
    Object.assign(duty, endingOf(duties[next]));
  }
  const changes = new Map([position, ...(more.isJoined ? [next] : [])].map((at) => [at, []]));
  const { place, previous } = placeOf(duty, position, shown, bench);
  if (duty.locomotive !== duties[position].locomotive) duty.from = previous?.to ?? undefined;
  const workshop = duty.to ?? duty.from ?? workshopsOf(problem, duty)[0];
  const parts = splitAtInspections(duty, steps, { workshop, newId: newIds(duties), mayBeEmpty: !previous });
  changes.set(place, [...parts, ...(changes.get(place) ?? duties.slice(place, place + 1))]);
  await bench.apply([...changes].map(([at, changed]) => ({ position: at, duties: changed })));
}

/** The position of the one that its locomotive works next, if that is another. */
function nextDuty(roster, duties, { id, depot, type }) {
  const isOwn = (each) => each.depot === depot && each.type === type;
  const { duties: ids = [], cycle_days: cycle } =
    roster.rotations.find((each) => isOwn(each) && each.duties.includes(id)) ?? {};
  const next = ids[ids.indexOf(id) + 1] ?? (cycle ? ids[0] : id);
  const position = duties.findIndex((each) => isOwn(each) && each.id === next);
  return next === id || position < 0 ? undefined : position;
}

/** A named locomotive's duties are listed in the order worked. `previous` is the one that comes before. */
function placeOf({ locomotive }, position, shown, { duties, roster }) {
  const own = [...duties.keys()].filter((at) => locomotive && duties[at].locomotive === locomotive);
  const isLater = (at) => roster.duties[at]?.end_seconds > shown.end_seconds;
  const place = !own.length || own.includes(position) ? position : (own.find(isLater) ?? own.at(-1) + 1);
  return { place, previous: duties[own.findLast((at) => at < place)] };
}

function workshopsOf(problem, duty) {
  return problem.depots.find(({ id }) => id === duty.depot)?.workshops ?? [];
}

/** What can be chosen depends on what has been, so they are drawn again after each change. */
function dutyFields(problem, duty, more) {
  const root = h("div", { class: "fields", oninput: () => keepingFocus(root, draw) });
  const choice = (key, label, names, blank) => {
    if (!names.includes(duty[key])) duty[key] = blank ? undefined : names[0];
    const choices = new Map([...(blank ? [["", blank]] : []), ...names.map((name) => [name, name])]);
    return names.length > 0 && field(label, choiceInput(duty, [key], choices));
  };
  const ids = (list = []) => list.map(({ id }) => id);
  const locomotiveFields = () => {
    if (!problem.locomotives) {
      const depot = choice("depot", t("lists.depot"), ids(problem.depots));
      const { fleet = {} } = problem.depots.find(({ id }) => id === duty.depot);
      return [
        depot,
        choice("type", t("lists.type"), Object.keys(fleet).length ? Object.keys(fleet) : [duty.type]),
      ];
    }
    const named = choice("locomotive", t("lists.locomotive"), ids(problem.locomotives));
    const { depot, type } = problem.locomotives.find(({ id }) => id === duty.locomotive);
    Object.assign(duty, { depot, type });
    return named;
  };
  const endingFields = () => {
    const to = choice("to", t("duty.to"), workshopsOf(problem, duty));
    const exams = (problem.exams ?? []).filter(
      ({ types }) => duty.locomotive && (types?.includes(duty.type) ?? true),
    );
    const exam = choice("exam", t("duty.exam"), ids(exams), t("duty.noExam"));
    const slots = (!duty.exam && problem.workshops?.find(({ id }) => id === duty.to)?.slots) || [];
    const names = slots.flatMap(({ id, days = WEEKDAYS }) =>
      problem.horizon === "weekly" ? days.map((day) => `${id}@${day}`) : id,
    );
    return [to, exam, choice("slot", t("slot.name"), names, t("duty.soonest"))];
  };
  const mayBeOpen = problem.rules.open_end || more.isOpen;
  const draw = () =>
    fill(
      root,
      locomotiveFields(),
      choice(
        "from",
        t("duty.from"),
        workshopsOf(problem, duty),
        problem.locomotives && t("duty.whereItStands"),
      ),
      mayBeOpen && h("label", { class: "check" }, checkInput(more, ["isOpen"]), t("duty.openEnd")),
      !more.isOpen && endingFields(),
    );
  return draw();
}

function stepTable(problem, duty, steps, stations) {
  const services = (problem.services ?? []).map(({ id }) => id);
  const hasStops =
    services.length > 0 ||
    problem.stations?.some(({ stabling, yard }) => stabling != null || yard) ||
    steps.some(({ stop }) => stop.at);
  const row = (step, position) => {
    const name = step.run ?? t("duty.home");
    const about = (heading) => ({ "aria-label": `${heading}: ${name}` });
    const tick = (key, heading) => step.run && checkInput(step, [key], false, about(heading));
    // Its inputs would take an emptied object out of the step.
    const { stop } = step;
    const station = stations.input(stop, ["at"], about(t("duty.stop")));
    const service = (id) => {
      const oninput = ({ target }) => {
        stop.services = services.filter((each) =>
          each === id ? target.checked : stop.services.includes(each),
        );
        station.required = stop.services.length > 0;
      };
      const box = h("input", {
        type: "checkbox",
        checked: stop.services.includes(id),
        oninput,
        ...about(id),
      });
      return h("label", { class: "check" }, box, id);
    };
    return [
      h("strong", {}, name),
      (position > 0 || duty.locomotive) && tick("isAfterInspection", t("duty.inspection")),
      ...(hasStops ? [h("div", { class: "actions" }, station, services.map(service))] : []),
      tick("isDead", t("duty.dead")),
      tick("isOff", t("duty.off")),
    ];
  };
  const headings = [
    t("lists.train"),
    t("duty.inspection"),
    hasStops && t("duty.stop"),
    t("duty.dead"),
    t("duty.off"),
  ];
  return table(headings.filter(Boolean), steps.map(row));
}

/** The only way to a train that is not on the chart, such as one that somebody else hauls. */
function addedRunFields(problem, steps, more) {
  const runs = new Set(runNames(problem));
  const parse = (name) => {
    if (!runs.has(name)) throw new RangeError(t("find.none"));
    return name;
  };
  const places = steps.map(({ run }, at) => [String(at), run ? t("duty.before", { run }) : t("duty.last")]);
  const suggestions = [...runs].map((value) => h("option", { value }));
  return h(
    "div",
    { class: "actions feed" },
    field(t("duty.add"), parsedInput(more, ["run"], { parse }, { list: "runs", autocomplete: "off" })),
    field(t("duty.where"), choiceInput(more, ["before"], new Map(places))),
    h("label", { class: "check" }, checkInput(more, ["isDead"]), t("duty.addDead")),
    h("datalist", { id: "runs" }, suggestions),
  );
}
