// The helpers for recursive data, which limit its depth and preserve its cycles.

const MAX_DEPTH = 1000;

export const NESTING: string = String.raw`
interface Trail {
  depth: number;
  readonly visits: Map<unknown, unknown>;
}

interface Visit {
  made?: unknown;
  error?: unknown;
}

function newTrail(): Trail {
  return { depth: 0, visits: new Map() };
}

function tooDeep(): TypeError {
  return new TypeError("Invalid value: it nests too deep, and at most ${MAX_DEPTH} levels are allowed");
}

function unlessOverflow(error: unknown): unknown {
  return error instanceof RangeError && error.message.includes("call stack") ? tooDeep() : error;
}

function descend<In, Out>(convert: (value: In, trail: Trail) => Out, value: In, trail: Trail, key?: Key): Out {
  try {
    return convert(value, trail);
  } catch (error) {
    return rethrow(error, key);
  }
}

// Converts each object once. One that is met inside itself gets an empty stand-in, which is filled afterwards.
function visit<In, Out>(convert: (value: In, trail: Trail) => Out, value: In, trail: Trail, key?: Key): Out {
  const visits = (trail.visits.get(convert) ?? new Map()) as Map<In, Visit>;
  const known = visits.get(value);
  if (known) {
    known.made ??= {};
    return known.error ? rethrow(known.error, key) : (known.made as Out);
  }
  const own: Visit = {};
  trail.visits.set(convert, visits.set(value, own));
  try {
    if (++trail.depth > ${MAX_DEPTH}) throw tooDeep();
    const made = convert(value, trail);
    if (own.made && Object.getPrototypeOf(made) !== Object.prototype) fail("no cycle of collections");
    own.made = own.made ? Object.defineProperties(own.made, Object.getOwnPropertyDescriptors(made)) : made;
    return own.made as Out;
  } catch (error) {
    own.error = unlessOverflow(error);
    return rethrow(own.error, key);
  } finally {
    trail.depth--;
  }
}

// For a class that can hold itself. What failed half-way must not be found again.
function deeper<Made>(trail: Trail, make: (started: Map<unknown, unknown>) => Made): Made {
  try {
    if (++trail.depth > ${MAX_DEPTH}) throw tooDeep();
    return make(trail.visits);
  } catch (error) {
    trail.visits.clear();
    throw unlessOverflow(error);
  } finally {
    if (--trail.depth === 0) trail.visits.clear();
  }
}`;
