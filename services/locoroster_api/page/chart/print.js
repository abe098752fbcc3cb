// The chart on paper. It is set as tables, since a browser repeats their headings on every page and keeps rows whole.

import { button, dialogForm, h, svg } from "../dom.js";
import { number } from "../format.js";
import { choiceInput, field } from "../forms/fields.js";
import { message, t } from "../i18n.js";
import { legHeadings, legRow } from "../lists/legs.js";
import { forThisBrowser } from "../storage.js";
import { violationText } from "../violations.js";
import { workOf } from "../work.js";
import { copyOf, labelOf, OVERHANG, ROW, topOf } from "./source.js";

// Lying, within the margins, in the chart's own pixels.
const PAPER_WIDTHS = { a4: 1047, a3: 1512 };
// Below this, train numbers are under 5 pt, and the day is printed in two halves instead.
const SMALLEST_SCALE = 0.67;
// A dated plan's day is narrow, and at the paper's width few of its rows would fit on a page.
const LARGEST_SCALES = { a4: 1, a3: 1.2 };
const DIGIT_WIDTH = 6;

/** `context` gives the `title` and the `assumptions` of the roster on the chart. The browser's own Print works too. */
export function printButton(chart, filters, context, signal) {
  let chosen = null;
  const clear = () => document.querySelector(".printout")?.remove();
  const choices = () => ({ paper: forThisBrowser.get("paper") ?? "a4", depot: filters.depot ?? "" });
  const setUp = () => {
    clear();
    // First, so that its copy of the chart's patterns is the one that counts.
    document.body.prepend(printout(chart, { ...context(), ...(chosen ?? choices()) }));
  };
  const finish = () => {
    clear();
    chosen = null;
  };
  addEventListener("beforeprint", setUp, { signal });
  addEventListener("afterprint", finish, { signal });
  signal.addEventListener("abort", clear);

  const ask = async () => {
    const asked = choices();
    const named = (all, names) => new Map([["", all], ...names.map((name) => [name, name])]);
    const depots = named(
      t("filter.depots"),
      chart.depots.map(({ name }) => name),
    );
    const isConfirmed = await dialogForm(t("print.title"), t("print.title"), [
      field(t("depots.name"), choiceInput(asked, ["depot"], depots)),
      field(
        t("print.card"),
        choiceInput(asked, ["locomotive"], named(t("print.noCard"), [...chart.rows.keys()])),
      ),
      field(t("print.paper"), choiceInput(asked, ["paper"], { a4: "A4", a3: "A3" })),
    ]);
    if (!isConfirmed) return;
    forThisBrowser.set("paper", asked.paper);
    chosen = asked;
    print();
  };
  return button(`${t("print.title")}…`, ask);
}

function printout(chart, { title, assumptions, paper, depot, locomotive }) {
  const { roster } = chart;
  const cautions = [
    assumptions.length > 0 && t("print.assumed"),
    roster.violations?.length > 0 && t("verdict.violations", { n: roster.violations.length }),
    roster.unassigned?.length > 0 && t("verdict.uncovered", { n: roster.unassigned.length }),
  ];
  const heading = (...words) =>
    h(
      "p",
      { class: "title" },
      h("strong", {}, words.filter(Boolean).join(" · ")),
      h("span", {}, title),
      h("span", { class: "broken" }, cautions.filter(Boolean).join(" · ")),
    );
  const spans = hourSpans(chart.axis, paper);
  const legend = () =>
    h(
      "div",
      { class: "legend" },
      chart.drawLegend(),
      t(roster.named_locomotives ? "print.kmTo" : "print.kmSince"),
    );
  const sheets = (drawing) => {
    const use = roster.depots.find(({ id }) => id === drawing.name);
    const figures = t("print.figures", { locomotives: use.locomotives, duties: use.duty_count });
    return spans.map((span) =>
      rowTable(chart, drawing.rows, span, heading(drawing.name, figures, span.name), legend()),
    );
  };
  const content = locomotive
    ? card(chart, locomotive, spans, heading, legend())
    : chart.depots.filter(({ name }) => !depot || name === depot).map(sheets);
  const notes = [...assumptions.map((each) => message(each)), ...findingsOf(roster, depot, locomotive)];
  return h(
    "div",
    { class: `printout ${paper}` },
    content,
    notes.length > 0 && noteTable(notes, heading(t("print.notes"))),
  );
}

/** What concerns the depot or the locomotive, or none in particular. Violations have the numbers on the rows. */
function findingsOf(roster, depot, locomotive) {
  if (!roster.violations) return roster.unassigned.map((each) => `${each.train}: ${message(each)}`);
  const worked = workOf(roster).flatMap(({ entries }) =>
    entries.filter((each) => each.locomotive === locomotive),
  );
  const duties = locomotive
    ? worked.map(({ duty }) => duty)
    : roster.duties.filter((each) => each.depot === depot);
  const concerns = (violation) => {
    if (violation.duty !== null) return duties.some(({ id }) => id === violation.duty);
    return violation.depot === null || violation.depot === (locomotive ? duties[0]?.depot : depot);
  };
  return roster.violations.flatMap((each, at) =>
    (!depot && !locomotive) || concerns(each) ? `${at + 1}. ${violationText(roster, each)}` : [],
  );
}

function noteTable(notes, heading) {
  const line = (content) => h("tr", {}, h("td", {}, content));
  return h("table", { class: "notes" }, h("thead", {}, line(heading)), h("tbody", {}, notes.map(line)));
}

/** The stretches of time that each take the width of a page. */
function hourSpans({ left, hour, days, width }, paper) {
  const margins = width - 24 * days * hour;
  const hours = PAPER_WIDTHS[paper] / (24 * hour + margins) < SMALLEST_SCALE ? 12 : 24;
  return Array.from({ length: (24 * days) / hours }, (_, at) => {
    const [first, isLast] = [(at * hours) % 24, (at + 1) * hours === 24 * days];
    return {
      x: left + at * hours * hour,
      hours,
      width: hours * hour + OVERHANG + (isLast ? margins - left : OVERHANG),
      isFirst: at === 0,
      largestScale: LARGEST_SCALES[paper],
      name: hours < 24 && `${first}:00–${first + hours}:00`,
    };
  });
}

/** `heading` and `legend` are on each of its pages. */
function rowTable({ axis }, rows, span, heading, legend) {
  const room = axis.left - OVERHANG;
  const line = (height, label, ...content) => {
    const hours = svg(
      "svg",
      { x: room, width: span.width, height, viewBox: `${span.x - OVERHANG} 0 ${span.width} ${height}` },
      content,
    );
    const width = axis.width - (24 * axis.days - span.hours) * axis.hour;
    const drawing = svg("svg", { viewBox: `0 0 ${width} ${height}`, ...axis.look }, label, hours);
    drawing.style.maxWidth = `${width * span.largestScale}px`;
    return drawing;
  };
  const grid = Array.from({ length: span.hours + 1 }, (_, n) => `M${span.x + n * axis.hour} 0v${ROW}`).join(
    "",
  );
  const drawn = (row, at) => {
    const label = labelOf(row.element, 0);
    // A named locomotive's km are those with which the plan begins.
    if (!span.isFirst) label.querySelector(".km")?.remove();
    const drawing = line(ROW, label, svg("path", { d: grid, stroke: "#e3e8ed" }), plainCopy(row, span, axis));
    const isFirst = row.rotation !== undefined && row.rotation !== rows[at - 1]?.rotation;
    const caption = isFirst && h("p", { class: "rotation" }, t("print.rotation", row));
    return h("tr", {}, h("td", {}, caption, drawing));
  };
  const head = rows[0]?.depot.group.querySelector(":scope > .head");
  const hours = head && line(topOf(head.nextElementSibling) - topOf(head), null, headCopy(head, span, axis));
  return h(
    "table",
    { class: "rows" },
    h("thead", {}, h("tr", {}, h("td", {}, heading, hours))),
    h("tbody", {}, rows.map(drawn)),
    legend && h("tfoot", {}, h("tr", {}, h("td", {}, legend))),
  );
}

/** Without the next day's date and hours: a heading that is repeated is not always clipped. */
function headCopy(head, span, { hour }) {
  const copy = copyOf(head);
  for (const date of copy.querySelectorAll(":scope > text")) {
    if (Number(date.getAttribute("x")) > span.x + span.hours * hour) date.remove();
  }
  for (const text of copy.querySelectorAll("text")) {
    const x = Number(text.getAttribute("x"));
    if (x < span.x - OVERHANG || x > span.x - OVERHANG + span.width) text.remove();
  }
  return copy;
}

function plainCopy({ element }, span, { hour }) {
  const copy = copyOf(element);
  for (const each of copy.querySelectorAll(".place, .pin, title")) each.remove();
  // A train that goes on to another page has its number on both.
  for (const caption of copy.querySelectorAll(".train > text[fill]")) {
    const { x, width } = caption.parentNode.querySelector("rect");
    const left = Math.max(x.baseVal.value, span.x - OVERHANG);
    const right = Math.min(x.baseVal.value + width.baseVal.value, span.x + span.hours * hour + OVERHANG);
    if (right - left > DIGIT_WIDTH * caption.textContent.length)
      caption.setAttribute("x", (left + right) / 2);
  }
  return copy;
}

/** One locomotive's day, week or dated plan: its rows, and every leg. */
function card(chart, locomotive, spans, heading, legend) {
  const { roster } = chart;
  const rows = chart.rows.get(locomotive);
  const entries = workOf(roster).flatMap((each) => each.entries.filter((e) => e.locomotive === locomotive));
  const km = entries.reduce((sum, { leg }) => sum + (leg.kind === "dead" ? 0 : leg.km), 0);
  const rotation = roster.rotations.find(({ id }) => id === rows[0].rotation);
  const turn = Number(locomotive.split("-").at(-1));
  const next =
    rotation?.cycle_days && t("print.next", { next: `${rotation.id}-${(turn % rotation.locomotives) + 1}` });
  const title = () => heading(locomotive, rows[0].type, rows[0].depot.name, `${number(km, 1)} km`, next);
  const headings = legHeadings();
  const cells = (tag, texts) =>
    h(
      "tr",
      {},
      texts.map((text) => h(tag, {}, text)),
    );
  return h(
    "table",
    { class: "legs" },
    h("thead", {}, h("tr", {}, h("td", { colspan: headings.length }, title())), cells("th", headings)),
    h(
      "tbody",
      {},
      entries.map((entry) => cells("td", legRow(roster, entry))),
      spans.map((span, at) => {
        const drawing = rowTable(chart, rows, span, null, at === spans.length - 1 && legend);
        return h("tr", { class: "drawing" }, h("td", { colspan: headings.length }, drawing));
      }),
    ),
  );
}
