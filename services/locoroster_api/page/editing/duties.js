// Duties as a roster lists them: which are the same, and how one is taken apart and put together again.

const ENDING = ["to", "slot", "exam"];

function keyOf({ depot, type, trains, locomotive, from, to, exam, stops = [], dead = [] }) {
  const visits = stops.map(({ before, at, services = [] }) => [before, at, services]);
  return JSON.stringify([depot, type, trains, locomotive, from, to, to === null, exam, visits, dead]);
}

/** Where `duties` has each of `wanted`, or undefined. A slot that either leaves open fits any. */
export function positionsIn(duties, wanted) {
  const free = Map.groupBy(wanted.length ? duties.keys() : [], (at) => keyOf(duties[at]));
  return wanted.map((duty) => {
    const alike = free.get(keyOf(duty)) ?? [];
    const fitting = alike.filter((at) => !duty.slot || !duties[at].slot || duties[at].slot === duty.slot);
    const found = fitting.find((at) => duties[at].id === duty.id) ?? fitting[0];
    if (found !== undefined) alike.splice(alike.indexOf(found), 1);
    return found;
  });
}

/** Gives an id that no duty has, and another each time. */
export function newIds(duties) {
  const taken = new Set(duties.map(({ id }) => String(id)));
  let last = duties.length;
  return () => {
    do last += 1;
    while (taken.has(String(last)));
    return String(last);
  };
}

/** A step for each train, {run, isDead, stop}, and last one for the way home, which has only a `stop`. */
export function stepsOf({ trains, stops = [], dead = [] }) {
  return [...trains, undefined].map((run, position) => {
    const { at, services = [] } = stops.find(({ before }) => before === position) ?? {};
    return { run, isDead: dead.includes(position), stop: { at, services: [...services] } };
  });
}

/**
 * The duty with these steps. One that `isOff` is left out, and its stop passes to the next if that has none.
 * A duty with no train is none, unless it is a named locomotive's way to an inspection that it `mayBeEmpty` for.
 */
export function withSteps({ stops: _, dead: __, ...duty }, steps, mayBeEmpty = false) {
  const [trains, stops, dead] = [[], new Map(), []];
  for (const { run, isDead, isOff, stop } of steps) {
    if (stop.at) stops.set(trains.length, { before: trains.length, ...stop });
    if (run === undefined || isOff) continue;
    if (isDead) dead.push(trains.length);
    trains.push(run);
  }
  if (!trains.length && !(mayBeEmpty && duty.locomotive && duty.to !== null)) return [];
  return [
    { ...duty, trains, ...(stops.size && { stops: [...stops.values()] }), ...(dead.length && { dead }) },
  ];
}

/** As `withSteps`, but a step that `isAfterInspection` begins a new duty, from `workshop`. */
export function splitAtInspections(duty, steps, { workshop, newId, mayBeEmpty }) {
  const starts = [0, ...[...steps.keys()].filter((at) => steps[at].isAfterInspection)];
  return starts.flatMap((start, n) => {
    const isLast = n === starts.length - 1;
    const part = {
      ...duty,
      ...(n > 0 && { id: newId(), from: workshop }),
      ...(!isLast && endingOf({ to: workshop })),
    };
    return withSteps(part, steps.slice(start, starts[n + 1]), n === 0 && mayBeEmpty);
  });
}

export function endingOf(duty) {
  return Object.fromEntries(ENDING.map((key) => [key, duty[key]]));
}

/** A list of the one duty that is left, or of none. */
export function withoutTrains(duty, positions) {
  const steps = stepsOf(duty).map((step, at) => ({ ...step, isOff: positions.includes(at) }));
  return withSteps(duty, steps, Boolean(duty.exam));
}
