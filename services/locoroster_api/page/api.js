// The service's public API. Paths are relative, so the page also works below a proxy's prefix.

import { language, t } from "./i18n.js";
import { apiKey, askForKey } from "./key.js";

export class ApiError extends Error {
  /** `status` is 0 when there was no reply. */
  constructor(status, detail, { errors: faults = [], code, params } = {}) {
    super(detail);
    Object.assign(this, { status, faults, code, params });
  }

  get mayPass() {
    return [0, 429, 502, 503, 504].includes(this.status);
  }
}

async function call(method, path, body, { signal, headers: own } = {}) {
  const isJson = body !== undefined && !(body instanceof FormData);
  const headers = {
    ...own,
    ...(isJson && { "Content-Type": "application/json" }),
    ...(apiKey() && { Authorization: `Bearer ${apiKey()}` }),
  };
  const reply = await fetch(path, {
    method,
    headers,
    signal,
    body: isJson ? JSON.stringify(body) : body,
  }).catch(() => {
    throw new ApiError(0, t("error.unreachable"));
  });
  if (reply.ok) return reply;
  if (reply.status === 401 && (await askForKey(true)))
    return call(method, path, body, { signal, headers: own });
  const problem = await reply.json().catch(() => ({}));
  const gone = path.startsWith("v1/plans") ? "desk.gone" : "error.gone";
  const words = { 401: "key.needed", 404: gone }[reply.status];
  if (words) throw new ApiError(reply.status, t(words));
  throw new ApiError(reply.status, problem.detail ?? `${reply.status} ${reply.statusText}`, problem);
}

const json = async (...request) => (await call(...request)).json();
const blob = async (...request) => (await call(...request)).blob();

export const example = () => json("GET", "v1/example");
export const submit = (request) => json("POST", "v1/jobs", request);
export const jobs = (next) => json("GET", `v1/jobs${next ? next.slice(next.indexOf("?")) : ""}`);
export const job = (id) => json("GET", `v1/jobs/${id}`);
export const problemOf = async (id) => (await json("GET", `v1/jobs/${id}/problem`)).problem;
export const result = (id) => json("GET", `v1/jobs/${id}/result`);
export const cancel = (id) => json("POST", `v1/jobs/${id}/cancel`);
export const remove = (id) => call("DELETE", `v1/jobs/${id}`);
export const check = (problem, roster) => json("POST", "v1/checks", { problem, roster });
export const moves = async (request) => (await json("POST", "v1/moves", request)).moves;
export const remedies = async (request) => (await json("POST", "v1/remedies", request)).remedies;
export const explain = (request) => json("POST", "v1/explanations", request);
export const delayTrial = (request) => json("POST", "v1/delay-trials", request);
export const openApi = () => json("GET", "openapi.json");
export const readiness = () => json("GET", "readyz");

/** Asks for a key if the service wants one. Any other failure is told when it matters. */
export const tryKey = () => call("GET", "v1/jobs?limit=1").catch(() => {});

const seen = (version, key) => ({
  headers: { "If-Match": `"${version}"`, ...(key && { "Idempotency-Key": key }) },
});

export const createPlan = (request) => json("POST", "v1/plans", request);
export const plans = (next) => json("GET", `v1/plans${next ? next.slice(next.indexOf("?")) : ""}`);
export const plan = (id) => json("GET", `v1/plans/${id}`);
export const planPart = (id, part, version) => json("GET", `v1/plans/${id}/${part}?version=${version}`);
export const changePlan = (id, part, body, version, key) =>
  json("POST", `v1/plans/${id}/${part}`, body, seen(version, key));
export const propose = (id, version) => json("POST", `v1/plans/${id}/proposals`, {}, seen(version));
export const removePlan = (id) => call("DELETE", `v1/plans/${id}`);

export function planHistory(id, query, signal) {
  return json("GET", `v1/plans/${id}/history?${new URLSearchParams(query)}`, undefined, { signal });
}

export function planFile(id, version, format, depot) {
  const query = new URLSearchParams({ version, format, lang: language(), ...(depot && { depot }) });
  return blob("GET", `v1/plans/${id}/roster?${query}`);
}

export async function ended(id) {
  const found = await json("GET", `v1/jobs/${id}?wait=60`);
  if (found.finished_at) return found;
  // A service with too many callers waiting answers at once.
  await new Promise((resolve) => setTimeout(resolve, 1000));
  return ended(id);
}

/** `confirmed` is the positions of the job's assumptions that are to be left out. */
export function resultFile(id, format, depot, confirmed = []) {
  const query = new URLSearchParams({ format, lang: language(), ...(depot && { depot }) });
  for (const position of confirmed) query.append("confirmed", position);
  return blob("GET", `v1/jobs/${id}/result?${query}`);
}

/** `request` has `problem`, `roster` and perhaps `assumptions`. With no `depots`, it is of them all. */
export function exportFile(request, format, depots) {
  return blob("POST", `v1/exports?format=${format}&lang=${language()}`, { ...request, depots });
}

export const importFiles = (files, options) => json("POST", "v1/imports", upload(files, options));
export const tables = async (files, options) =>
  (await json("POST", "v1/tables", upload(files, options))).tables;

function upload(files, options = {}) {
  const form = new FormData();
  for (const file of files) form.append("files", file);
  for (const [name, value] of Object.entries(options)) form.append(name, value);
  return form;
}

export function jsonFile(name, content) {
  return new File([JSON.stringify(content, null, 1)], name, { type: "application/json" });
}
