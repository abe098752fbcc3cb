// Makes a new job of the roster on the bench: by solving again from it, or just as it is.

import { folded, h } from "../dom.js";
import { pinList } from "../editing/pins.js";
import { checkInput, field, textInput } from "../forms/fields.js";
import { rulesForm } from "../forms/rules-form.js";
import { t } from "../i18n.js";
import { solveForm } from "./solve-form.js";

const AS_IT_IS = "version";

export function againForm(bench, job) {
  const [chosen, oninput] = bench.record.form(`again.${bench.id}`);
  const tick = (key, usual) =>
    h(
      "label",
      { class: "check", title: t(`solve.${key}Hint`), oninput },
      checkInput(chosen, [key], usual),
      t(`solve.${key}`),
    );
  const keepEdits = tick("keepEdits", true);
  const showKeepEdits = () => Object.assign(keepEdits, { hidden: !bench.ownDuties });
  bench.addEventListener("edit", showKeepEdits);
  const name = field(t("solve.name"), textInput(chosen, ["name"], { class: "wide", maxlength: 200 }));
  name.addEventListener("input", oninput);

  const next = (action) => {
    const isVersion = action === AS_IT_IS;
    const how = isVersion ? { keep_start: true } : { fewest_changes: Boolean(chosen.fewest) };
    return {
      problem: isVersion || chosen.keepEdits === false ? bench.problem : withEditsLocked(bench),
      options: { start_from: { duties: bench.duties }, ...how },
      name: chosen.name,
      assumptions: bench.assumptions,
      earlier: job?.id,
      from: bench.roster,
    };
  };
  // What the new job has taken over is no longer this one's. A search may undo an edit, so that stays here too.
  const onSent = (action) => {
    bench.record.set(`again.${bench.id}`, { ...chosen, name: undefined });
    if (action === AS_IT_IS || !bench.ownDuties) bench.forget();
  };
  const rules = folded(t("again.rules"), () => rulesForm(bench.problem));
  const settings = {
    job: next,
    onChange: () => bench.keepTyped(!rules.querySelector(":invalid")),
    onSent,
    label: t("solve.again"),
    beside: [name, showKeepEdits(), tick("fewest", false)],
    after: h("button", { value: AS_IT_IS, title: t("solve.versionHint") }, t("solve.version")),
  };
  return solveForm(settings, pinList(bench), rules);
}

/** A duty that breaks a rule cannot be locked, and is left for the search to mend. */
function withEditsLocked({ problem, roster, locks, duties, editedDuties }) {
  const faulty = faultyAmong(duties, roster.violations ?? []);
  const sound = editedDuties.filter((duty) => !faulty.has(duty));
  return sound.length ? { ...problem, locked: { duties: locks.with(sound, duties) } } : problem;
}

/** Those with a part in a violation, and those that ride dead with them: a lock on the rider holds both. */
function faultyAmong(duties, violations) {
  // The search can cover a run without touching any duty.
  const broken = violations.filter(({ rule, value, limit }) => rule !== "coverage" || value > limit);
  const hasPart = ({ id, depot, trains }) =>
    broken.some((each) => {
      if (each.duty != null) return each.duty === id;
      return each.runs.length ? each.runs.some((run) => trains.includes(run)) : each.depot === depot;
    });
  const faulty = new Set(duties.filter(hasPart));
  // The loop also comes to those that it adds.
  for (const { trains } of faulty) {
    for (const rider of duties)
      if (rider.dead?.some((at) => trains.includes(rider.trains[at]))) faulty.add(rider);
  }
  return faulty;
}
