// Tries a class's members against the model. A trial is `{ operation, run }`; `run` throws an error that names the law.
import { deepStrictEqual as same, ok, throws } from "node:assert";
import { isDeepStrictEqual } from "node:util";
import { changed, created, rejected, shown, valuesFor } from "./model.js";
import { capital } from "./source.js";

const LAWS = {
  1: "1, what is unchanged is carried over",
  2: "2, what is changed goes in by the front door",
  3: "3, a derived field follows its source",
  4: "4, the original is untouched",
  5: "5, what is given arrives",
  6: "6, what goes in through a setter comes out through its getter",
  7: "7, a cache is not state",
};

/** Runs an assertion on behalf of a law. */
function under(law, assertion) {
  try {
    assertion();
  } catch (error) {
    throw Object.assign(error, { law: LAWS[law] });
  }
}

const json = JSON.stringify;
const snapshot = (object) => structuredClone(object.peek());
const fill = (builder, values) =>
  Object.entries(structuredClone(values)).reduce((next, [name, value]) => next[name](value), builder);
const without = (values, fields) =>
  Object.fromEntries(Object.entries(values).filter(([key]) => !fields.some(({ name }) => name === key)));

/** Compares field by field. A wrong input breaks `lawOf(field)`. */
function holds(fields, actual, expected, lawOf) {
  for (const field of fields) {
    const [got, wanted] = [actual[field.name], expected[field.name]];
    const law = { derived: 3, cache: 7 }[field.role] ?? lawOf(field);
    under(law, () =>
      ok(isDeepStrictEqual(got, wanted), `${field.name} is ${json(got)}, and should be ${json(wanted)}`),
    );
  }
}

function setByHand(object, { name, setter }, value) {
  if (setter === "method") object[`set${capital(name)}`](value);
  else object[name] = value;
}

function makeByHand({ Class, style, fields }, given) {
  const values = structuredClone(given);
  const parameters = fields.filter((field) => field.parameter);
  const object = style === "positional" ? new Class(...parameters.map(({ name }) => values[name])) : new Class(values);
  for (const field of fields)
    if (!field.parameter && field.name in values) setByHand(object, field, values[field.name]);
  return object;
}

/** An object with full caches, and its state. */
function sample(subject, values = valuesFor(subject.fields, 0)) {
  const { Class, style, fields } = subject;
  const object = style === "none" ? fill(Class.builder(), values).build() : makeByHand(subject, values);
  for (const { role, name, lazy } of fields) {
    if (role === "cache") under(7, () => same(object[`${lazy ? "get" : "fill"}${capital(name)}`](), 42));
  }
  return { object, state: created(fields, values, object.peek()) };
}

function creation({ fields }, name, make) {
  const all = valuesFor(fields, 0);
  const optional = fields.filter((field) => field.initial);
  const arrives = (values) => ({
    operation: `${name} from ${json(values)}`,
    run() {
      const seen = make(values).peek();
      holds(fields, seen, created(fields, values, seen).stored, (field) => (field.conversion || field.setter ? 2 : 5));
    },
  });
  const isChecked = (field) => ({
    operation: `${name} with a bad ${field.name}`,
    run: () => under(2, () => throws(() => make({ ...all, [field.name]: rejected(field) }), /bad input/)),
  });
  return [arrives(all), arrives(without(all, optional)), ...fields.filter((field) => field.check).map(isChecked)];
}

/** The ways to make a copy with these changes. */
function copiers({ kind }, changes) {
  const entries = Object.entries(changes);
  const withers = entries.map(([name, value]) => `with${capital(name)}(${json(value)})`).join(".");
  const ways = { [`toBuilder() with ${json(changes)}`]: (object) => fill(object.toBuilder(), changes).build() };
  if (kind === "record") ways[`with(${json(changes)})`] = (object) => object.with(structuredClone(changes));
  else if (entries.length === 0) ways["copy()"] = (object) => object.copy();
  if (entries.length > 0) {
    ways[withers] = (object) =>
      entries.reduce((next, [name, value]) => next[`with${capital(name)}`](structuredClone(value)), object);
  }
  return Object.entries(ways);
}

function copying(subject, changes, prepare = () => {}, note = "") {
  const { fields, Class } = subject;
  return copiers(subject, changes).map(([operation, makeCopy]) => ({
    operation: operation + note,
    run() {
      const { object, state } = sample(subject);
      prepare(object, state);
      const before = snapshot(object);
      const copy = makeCopy(object);
      under(4, () => same(object.peek(), before));

      holds(fields, copy.peek(), changed(fields, state, changes).stored, ({ name }) => (name in changes ? 2 : 1));
      under(1, () => same([copy.constructor, Object.isFrozen(copy)], [Class, Object.isFrozen(object)]));
      const isEqual = Object.keys(changes).length === 0;
      under(7, () => same([object.equals(copy), copy.equals(object)], [isEqual, isEqual], "equals is wrong"));
      if (isEqual) under(7, () => same(copy.hashCode(), object.hashCode(), "the hashes differ"));
    },
  }));
}

function copies(subject) {
  const { fields } = subject;
  const next = valuesFor(fields, 1);
  const singles = Object.entries(next).map(([name, value]) => ({ [name]: value }));
  const lists = fields.filter((field) => field.list);
  // A second sort, or a needless derivation, shows only once the array has changed in place.
  const grow = (object, state) =>
    lists.forEach(({ name }) => [object.peek(), state.stored].forEach((holder) => holder[name].push(-5)));
  return [
    ...[{}, ...singles, ...(singles.length > 1 ? [next] : [])].flatMap((changes) => copying(subject, changes)),
    ...(lists.length > 0 ? copying(subject, {}, grow, " after a push to each array") : []),
    ...fields
      .filter((field) => field.check)
      .flatMap((field) => copiers(subject, { [field.name]: rejected(field) }))
      .map(([operation, makeCopy]) => ({
        operation,
        run() {
          const { object } = sample(subject);
          const before = snapshot(object);
          under(2, () => throws(() => makeCopy(object), /bad input/));
          under(4, () => same(object.peek(), before));
        },
      })),
  ];
}

/** The `name=value` pairs of a text, those inside a base class's `super=Base(...)` too. */
function printed(text) {
  const pairs = [...text.matchAll(/(\w+)=(\[.*?\]|[^,()]+(?=[,)]))/g)];
  return Object.fromEntries(pairs.map(([, name, value]) => [name, /^[-\d[]/.test(value) ? JSON.parse(value) : value]));
}

function views(subject) {
  const { Class, fields } = subject;
  const readers = {
    "toMap()": (object) => object.toMap(),
    "toString()": (object) => printed(String(object)),
    getters: (object) => Object.fromEntries(Class.fieldNames.map((name) => [name, Class.getters[name](object)])),
  };
  return Object.entries(readers).map(([operation, read]) => ({
    operation,
    run() {
      const { object, state } = sample(subject);
      const view = read(object);
      // A derived field may be left out, but may not be wrong.
      const due = fields.filter(({ role, name }) => role !== "derived" || name in view);
      holds(due, view, shown(fields, state), () => 6);
    },
  }));
}

function maps(subject) {
  const { Class, fields } = subject;
  const restores = (operation, values, mapOf) => ({
    operation,
    run() {
      const { object, state } = sample(subject, values);
      const map = JSON.parse(json(mapOf(object)));
      const before = structuredClone(map);
      const restored = Class.fromMap(map);
      under(4, () => same(map, before));
      holds(fields, restored.peek(), state.stored, (field) => (field.setter ? 6 : 5));
      under(7, () => same(restored.equals(object), true, "it does not equal its source"));
    },
  });
  const all = valuesFor(fields, 0);
  const optional = fields.filter((field) => field.initial && !field.conversion);
  return [
    restores("fromMap(toMap())", all, (object) => object.toMap()),
    restores("fromMap without the keys that have defaults", without(all, optional), (object) =>
      without(object.toMap(), optional),
    ),
    ...fields
      .filter((field) => field.check && !field.conversion)
      .map((field) => ({
        operation: `fromMap with a bad ${field.name}`,
        run() {
          const map = { ...sample(subject).object.toMap(), [field.name]: rejected(field) };
          under(2, () => throws(() => Class.fromMap(map), /bad input/));
        },
      })),
  ];
}

const setters = (subject) =>
  subject.fields
    .filter((field) => field.setter)
    .map((field) => ({
      operation: `setters.${field.name}`,
      run() {
        const { object } = sample(subject);
        const set = (value) => subject.Class.setters[field.name](object, value);
        set(77);
        under(2, () => same(object.peek()[field.name], 770));
        if (field.check) under(2, () => throws(() => set(rejected(field)), /bad input/));
      },
    }));

/** Trials of the constructor and setters alone, which need no generated code. */
export const handWrittenTrials = (subject) => creation(subject, "new", (values) => makeByHand(subject, values));

export const generatedTrials = (subject) => [
  ...(subject.style === "none" ? [] : handWrittenTrials(subject)),
  ...creation(subject, "builder()", (values) => fill(subject.Class.builder(), values).build()),
  ...(subject.kind === "record" ? creation(subject, "of", (values) => subject.Class.of(structuredClone(values))) : []),
  ...copies(subject),
  ...views(subject),
  ...maps(subject),
  ...setters(subject),
];
