// Numbers, times and names as a planner reads them.

import { language, t, withOwnMarks } from "./i18n.js";

export const DAY = 86400;
export const WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

export function number(value, digits = 0) {
  return withOwnMarks(
    value.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits }),
  );
}

/** With cents only where there are some. */
export function money(amount) {
  return number(amount, Math.round(amount * 100) % 100 ? 2 : 0);
}

/** Of `HH:MM` or `HH:MM:SS`. */
export function seconds(time) {
  const [hours, minutes, rest = 0] = time.split(":").map(Number);
  return 3600 * hours + 60 * minutes + rest;
}

// A Chinese keyboard may give full-width digits, and 台 and 臺 are one character in place names.
export function plain(text) {
  return text.normalize("NFKC").trim().toLowerCase().replaceAll("臺", "台");
}

export function clock(time) {
  return new Date(time * 1000).toISOString().slice(11, time % 60 ? 19 : 16);
}

export function duration(time) {
  const minutes = Math.round(time / 60);
  if (minutes < 60) return t("minutes", { minutes });
  return t("hours", { hours: Math.floor(minutes / 60), minutes: minutes % 60 });
}

export function moment(iso) {
  const locale = language() === "en" ? "en-GB" : language();
  return new Date(iso).toLocaleString(locale, { dateStyle: "medium", timeStyle: "short" });
}

export function stationName(roster, id) {
  return (Object.hasOwn(roster.station_names, id) && roster.station_names[id]) || id;
}
