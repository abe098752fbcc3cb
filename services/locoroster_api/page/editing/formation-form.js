// The locomotives in one train: which haul it, which ride dead, and whether there is to be one more.

import { trainOf } from "../documents.js";
import { dialogForm, h, table } from "../dom.js";
import { choiceInput, field } from "../forms/fields.js";
import { t } from "../i18n.js";
import { stepsOf, withSteps } from "./duties.js";

/** Resolves, once any change is checked, to the kind of move that is to bring one more locomotive, if any. */
export async function editFormation(bench, run) {
  const units = bench.duties.flatMap((duty, position) => {
    const at = duty.trains.indexOf(run);
    const was = duty.dead?.includes(at) ? "dead" : "hauls";
    return at < 0 ? [] : { duty, position, at, was, role: was };
  });
  const roles = { hauls: t("formation.hauls"), dead: t("duty.dead"), off: t("duty.off") };
  const row = (unit) => {
    const { id, depot, type, locomotive } = unit.duty;
    const about = { "aria-label": t("duty.title", { duty: id }) };
    return [
      id,
      [locomotive, type].filter(Boolean).join(" · "),
      depot,
      choiceInput(unit, ["role"], roles, about),
    ];
  };
  const more = {};
  const kinds = { "": t("formation.noMore"), "move": t("formation.hauls"), "ride": t("duty.dead") };
  const isSent = await dialogForm(t("formation.title", { run }), t("duty.apply"), [
    h("p", { class: "hint" }, t("formation.needs", { needs: needsOf(trainOf(bench.problem, run)) })),
    table([t("lists.duty"), t("lists.locomotive"), t("lists.depot"), t("formation.role")], units.map(row)),
    field(t("formation.more"), choiceInput(more, ["kind"], kinds)),
  ]);
  if (!isSent) return null;
  const change = ({ duty, position, at, role }) => {
    const steps = stepsOf(duty);
    Object.assign(steps[at], { isDead: role === "dead", isOff: role === "off" });
    return { position, duties: withSteps(duty, steps, Boolean(duty.exam)) };
  };
  const changes = units.filter(({ was, role }) => was !== role).map(change);
  if (changes.length) await bench.apply(changes);
  return more.kind;
}

function needsOf({ formations, needs, units = 1, types }) {
  const amounts = (entries, between) => Object.entries(entries).map(([name, n]) => `${n}${between}${name}`);
  if (formations) return formations.map((each) => amounts(each, " × ").join(" + ")).join(" / ");
  if (needs) return amounts(needs, " ").join(", ");
  return `${units} × ${types?.join(" / ") ?? t("lists.locomotive")}`;
}
