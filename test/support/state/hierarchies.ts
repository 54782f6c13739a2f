// Random class hierarchies as plain data. `source.ts` writes them as TypeScript, and `model.ts` says what they mean.
import fc from "fast-check";

/** The fields of a class, inherited ones first, with the defaults that hold at its level. */
export function fieldsOf({ levels }, depth) {
  const line = levels.slice(0, depth + 1);
  const defaults = Object.assign({}, ...line.map((level) => level.redeclared));
  return line
    .flatMap((level) => level.fields)
    .map((field) => (field.name in defaults ? { ...field, initial: defaults[field.name] } : field));
}

export const isInput = (field) => field.role === "input";

function dice(draw) {
  const below = (limit) => draw(fc.nat, limit - 1);
  return { below, chance: (percent) => below(100) < percent, pick: (...choices) => choices[below(choices.length)] };
}

const storage = ({ pick }, { immutable }) =>
  immutable ? pick("readonly", "readonly", "readonly #") : pick("public", "readonly", "#");

function parameter(random, shape) {
  const { chance, pick, below } = random;
  const field = { role: "input", parameter: true, storage: storage(random, shape) };
  if (chance(20)) return { ...field, list: true, conversion: pick(undefined, "sort", "push") };
  if (chance(25)) field.initial = 1 + below(9);
  if (chance(30)) field.check = pick("negative", "negative", "negative", "large");
  field.property = shape.style === "positional" && !field.storage.endsWith("#") && chance(40);
  if (chance(35)) {
    const reassignable = shape.style !== "options" && !field.property;
    const writable = !field.storage.startsWith("readonly");
    field.conversion = pick(
      "assignment",
      reassignable ? "parameter" : "assignment",
      writable ? "method" : "assignment",
    );
  }
  return field;
}

function setterField({ chance, pick, below }, shape) {
  return {
    role: "input",
    storage: pick("#", "private _"),
    setter: pick("property", "method"),
    parameter: shape.style !== "none" && chance(30),
    initial: 1 + below(9),
    check: chance(50) ? "negative" : undefined,
  };
}

function input(random, shape) {
  const { chance, below } = random;
  if (!shape.immutable && chance(20)) return setterField(random, shape);
  if (shape.style === "none") {
    return {
      role: "input",
      storage: shape.immutable ? "readonly" : "public",
      initial: chance(60) ? 1 + below(9) : undefined,
    };
  }
  if (!shape.immutable && chance(25)) return { role: "input", storage: "public", initial: 1 + below(9) };
  return parameter(random, shape);
}

function derived(random, shape, inherited, own) {
  const from = random.pick("parameters", "this", "this");
  const isSource = (field) => (field.parameter && !field.setter) || (field.role === "derived" && from === "this");
  const reachable = from === "this" ? inherited.filter((field) => !field.storage.endsWith("#")) : [];
  const candidates = [...reachable, ...own].filter(isSource);
  if (candidates.length === 0) return [];
  const first = random.chance(50) ? candidates.at(-1) : random.pick(...candidates);
  const sources = [...new Set([first, random.chance(35) ? random.pick(...candidates) : first])];
  const initialiser = sources.every((source) => inherited.includes(source));
  return [{ role: "derived", storage: storage(random, { immutable: true }), from, sources, initialiser }];
}

function cache({ pick }, shape) {
  // Freezing by hand leaves only #private fields writable.
  if (shape.frozen) return { role: "cache", storage: "#" };
  return pick(
    { role: "cache", storage: pick("private", "#") },
    { role: "cache", storage: "private", lazy: shape.kind === "cloner" },
  );
}

function level(random, shape, inherited) {
  const { chance, below } = random;
  const fields = [];
  const add = (field) => fields.push({ ...field, name: `${field.role}${inherited.length + fields.length}` });
  for (let left = 1 + below(inherited.length > 0 ? 2 : 3); left > 0; left--) add(input(random, shape));
  for (let left = 2; left > 0 && chance(40); left--) derived(random, shape, inherited, fields).forEach(add);
  if (chance(20)) add({ role: "id", storage: "readonly", initialiser: shape.style === "none" || chance(60) });
  if (chance(20)) add(cache(random, shape));
  const redeclared = inherited
    .filter((field) => isInput(field) && !field.parameter && !field.setter && field.initial && chance(60))
    .map((field) => [field.name, 11 + below(9)]);
  return { fields, redeclared: Object.fromEntries(redeclared) };
}

function hierarchy(random, index) {
  const kind = random.pick("cloner", "cloner", "record");
  const style = random.pick("positional", "positional", "positional", "options", "destructured", "none");
  const frozen = style !== "none" && random.chance(15);
  const shape = { kind, style, frozen, immutable: frozen || kind === "record" };
  const levels = [];
  for (const letter of "ABC".slice(0, random.pick(1, 1, 2, 2, 3))) {
    const inherited = levels.flatMap(({ fields }) => fields);
    levels.push({ name: `${letter}${index}`, ...level(random, shape, inherited) });
  }
  return { ...shape, file: `h${index}.ts`, levels };
}

export const randomHierarchies = ({ seed, count }) =>
  fc.sample(fc.noBias(fc.gen()), { seed, numRuns: count }).map((draw, index) => hierarchy(dice(draw), index));

const anyField =
  (test) =>
  ({ levels }) =>
    levels.some(({ fields }) => fields.some(test));
const anySource = (test) => anyField((field) => field.sources?.some(test));

/** What a run must have covered, each with a test of a hierarchy. */
export const FEATURES = {
  cloner: ({ kind }) => kind === "cloner",
  record: ({ kind }) => kind === "record",
  frozen: ({ frozen }) => frozen,
  "options object": ({ style }) => style === "options",
  "destructured options": ({ style }) => style === "destructured",
  "no constructor": ({ style }) => style === "none",
  "two levels": ({ levels }) => levels.length === 2,
  "three levels": ({ levels }) => levels.length === 3,
  "redeclared default": ({ levels }) => levels.some(({ redeclared }) => Object.keys(redeclared).length > 0),
  "conversion in a base": ({ levels }) => anyField((field) => field.conversion)({ levels: levels.slice(0, -1) }),
  "conversion in the assignment": anyField((field) => field.conversion === "assignment"),
  "conversion of the parameter": anyField((field) => field.conversion === "parameter"),
  "conversion in a method": anyField((field) => field.conversion === "method"),
  "sorted array": anyField((field) => field.conversion === "sort"),
  "array pushed to": anyField((field) => field.conversion === "push"),
  "set x": anyField((field) => field.setter === "property"),
  setX: anyField((field) => field.setter === "method"),
  "parameter property": anyField((field) => field.property),
  "default parameter": anyField((field) => field.parameter && field.initial),
  check: anyField((field) => field.check),
  "derived from parameters": anyField((field) => field.from === "parameters"),
  "derived from this": anyField((field) => field.from === "this"),
  "derived from derived": anySource((source) => source.role === "derived"),
  "derived from converted": anySource((source) => source.conversion),
  id: anyField((field) => field.role === "id"),
  transient: anyField((field) => field.role === "cache" && !field.lazy),
  lazy: anyField((field) => field.lazy),
  "#private": anyField((field) => field.storage.endsWith("#")),
  readonly: anyField((field) => field.storage.startsWith("readonly")),
};
