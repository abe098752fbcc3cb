// The list of jobs, newest first.

import * as api from "../api.js";
import { button, fill, h, heading, keepingFocus, table } from "../dom.js";
import { moment, money, number } from "../format.js";
import { t } from "../i18n.js";
import { attempt } from "../parts/faults.js";

const REFRESH_MS = 3000;

export function statusOf({ status }) {
  return h("span", { class: `status ${status}` }, t(`status.${status}`));
}

export async function jobsView(root, signal) {
  const [list, outlet] = [h("section", { class: "card jobs" }), h("div", {})];
  let ticked = [];
  const compare = () => {
    if (ticked.length === 2) location.hash = `#/compare/${ticked.join("/")}`;
    else fill(outlet, h("p", { class: "notice", role: "status" }, t("compare.tickTwo")));
  };
  fill(root, heading(t("nav.jobs"), button(t("compare.ticked"), compare)), outlet, list);
  let { jobs, next } = await api.jobs();

  const more = attempt(outlet, async () => {
    const page = await api.jobs(next);
    [jobs, next] = [jobs.concat(page.jobs), page.next];
    draw();
  });
  const remove = (job) =>
    attempt(outlet, async () => {
      if (!confirm(t("jobs.confirm", { name: nameOf(job) }))) return;
      await api.remove(job.id);
      jobs = jobs.filter(({ id }) => id !== job.id);
      ticked = ticked.filter((id) => id !== job.id);
      draw();
    });
  const tick = ({ id, name, kind, progress }) => {
    const onchange = ({ target }) => {
      ticked = [...ticked.filter((other) => other !== id), ...(target.checked ? [id] : [])].slice(-2);
      draw();
    };
    const label = t("compare.tick", { name: nameOf({ name }) });
    const disabled = kind !== "roster" || !progress?.best;
    return h("input", {
      type: "checkbox",
      checked: ticked.includes(id),
      disabled,
      "aria-label": label,
      onchange,
    });
  };
  const row = (job) => [
    h("span", { class: "check" }, tick(job), h("a", { href: `#/jobs/${job.id}` }, nameOf(job))),
    statusOf(job),
    bestOf(job),
    moment(job.created_at),
    button(t("jobs.delete"), remove(job), { class: "quiet" }),
  ];
  const draw = () => {
    const headings = ["name", "status", "best", "created"].map((key) => t(`jobs.${key}`)).concat("");
    const rows = jobs.length ? table(headings, jobs.map(row)) : t("jobs.none");
    keepingFocus(list, () => fill(list, rows, next && button(t("jobs.more"), more)));
  };

  draw();
  while (jobs.some((job) => !job.finished_at)) {
    await new Promise((resolve) => setTimeout(resolve, REFRESH_MS));
    signal.throwIfAborted();
    const newest = await api.jobs().catch((error) => (error.mayPass ? { jobs: [] } : Promise.reject(error)));
    jobs = jobs.map((job) => newest.jobs.find(({ id }) => id === job.id) ?? job);
    draw();
  }
}

function nameOf(job) {
  return job.name || t("untitled");
}

function bestOf({ kind, progress }) {
  if (kind !== "roster") return t("jobs.notRoster");
  const best = progress?.best;
  if (!best) return "";
  const uncovered = best.unassigned ? ` · ${t("verdict.uncovered", { n: best.unassigned })}` : "";
  const cost = best.cost ? ` · ${t("totals.cost")} ${money(best.cost)}` : "";
  return `${best.count} · ${number(best.km, 1)} km${cost}${uncovered}`;
}
