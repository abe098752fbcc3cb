// What an import made up. Each assumption holds for as long as the problem still has what was assumed.

import { digest } from "./digest.js";
import { canonical, only } from "./documents.js";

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
      marks: (named.length ? named : partsAt(problem, path)).map(markOf),
    };
  });
}

/** For a problem that the service has rewritten, as it does to put it on dates. */
export function carriedTo(assumptions, problem) {
  return assumptionsOf({ problem, warnings: assumptions.map((each) => ({ ...each, code: "assumption" })) });
}

/** In the order in which its result has them. */
export function assumptionsOfJob(job, problem) {
  return [...warningsOfJob(job, ASSUMPTIONS_KEY), ...carriedTo(problem.assumptions ?? [], problem)];
}

/** The page keeps them beside the problem, where they can be confirmed. */
export function withoutAssumptions({ assumptions: _, ...problem }) {
  return problem;
}

/** For a file that is to say so itself. */
export function withAssumptions(problem, assumptions) {
  const listed = assumptions.map((each) => only(each, ["path", "message", "params"]));
  return listed.length ? { ...problem, assumptions: listed } : problem;
}

/** `accepted` is the messages of those that the planner has declared right. */
export function stillOpen(assumptions, accepted, problem) {
  return stillAssumed(
    assumptions.filter(({ message }) => !accepted.includes(message)),
    problem,
  );
}

/** Any program may write a job's metadata, so what is malformed is passed over. */
export function warningsOfJob(job, key) {
  const listed = job?.metadata?.[key];
  const isSound = (each) => [each?.path, each?.message].every((text) => typeof text === "string");
  return Array.isArray(listed) ? listed.filter(isSound) : [];
}

/** One that a program sent without marks cannot be seen to be replaced. */
function stillAssumed(assumptions, problem) {
  return assumptions.filter(({ path, marks }) => {
    return !Array.isArray(marks) || partsAt(problem, path).some((part) => marks.includes(markOf(part)));
  });
}

/** Invented depots are replaced one by one. */
function partsAt(problem, path) {
  if (path === "depots") return problem.depots ?? [];
  if (path === "workshops") return [problem.depots.map(({ workshops }) => workshops)];
  return [path.split(".").reduce((part, key) => part?.[key], problem)];
}

/** A job's metadata has no room for a table of distances itself. */
function markOf(part) {
  return digest(canonical(part));
}
