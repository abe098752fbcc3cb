// What an import made up. Each assumption holds for as long as the problem still has what was assumed.

import { canonical } from "./documents.js";

// The service puts what a job has here among its result's warnings, in every format.
export const ASSUMPTIONS_KEY = "locoroster.assumptions";

export function isAssumption({ code }) {
  return code === "assumption";
}

export function assumptionsOf({ problem, warnings }) {
  return warnings.filter(isAssumption).map(({ path, message, code, params }) => {
    const named = (problem.depots ?? []).filter(({ id }) => id === params?.what?.params?.depot);
    return {
      path,
      message,
      code,
      params,
      marks: (named.length ? named : partsAt(problem, path)).map(digest),
    };
  });
}

/** For a problem that the service has rewritten, as it does to put it on dates. */
export function carriedTo(assumptions, problem) {
  return assumptionsOf({ problem, warnings: assumptions.map((each) => ({ ...each, code: "assumption" })) });
}

export function assumptionsOfJob(job) {
  return warningsOfJob(job, ASSUMPTIONS_KEY);
}

/** Any program may write a job's metadata, so what is malformed is passed over. */
export function warningsOfJob(job, key) {
  const listed = job?.metadata?.[key];
  const isSound = (each) => [each?.path, each?.message].every((text) => typeof text === "string");
  return Array.isArray(listed) ? listed.filter(isSound) : [];
}

/** One that a program sent without marks cannot be seen to be replaced. */
export function stillAssumed(assumptions, problem) {
  return assumptions.filter(({ path, marks }) => {
    return !Array.isArray(marks) || partsAt(problem, path).some((part) => marks.includes(digest(part)));
  });
}

/** Invented depots are replaced one by one. */
function partsAt(problem, path) {
  if (path === "depots") return problem.depots ?? [];
  if (path === "workshops") return [problem.depots.map(({ workshops }) => workshops)];
  return [path.split(".").reduce((part, key) => part?.[key], problem)];
}

/** FNV-1a. A job's metadata has no room for a table of distances itself. */
function digest(part) {
  let hash = 0x811c9dc5;
  for (const character of canonical(part)) hash = Math.imul(hash ^ character.codePointAt(0), 0x01000193);
  return (hash >>> 0).toString(36);
}
