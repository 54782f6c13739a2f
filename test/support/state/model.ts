// What the random classes mean, as plain data. It knows nothing of the generators.
// A state is `{ given, stored }`: what went in at the front door, and what the fields hold.
import { isInput } from "./hierarchies.js";

function converted({ conversion, setter }, value) {
  if (setter) return value * 10;
  if (conversion === "sort") return value.toSorted((a, b) => a - b);
  if (conversion === "push") return [...value, 0];
  return conversion ? value * 100 + 1 : structuredClone(value);
}

function derive({ sources, from }, { given, stored }) {
  const seen = ({ name, conversion }) =>
    from === "parameters" && (conversion === "assignment" || conversion === "method") ? given[name] : stored[name];
  return sources.reduce((sum, source, n) => sum + (source.list ? seen(source).length : seen(source)) * (n + 2), 7);
}

/** A copy with these inputs changed: they are converted once, what is made from them follows, and caches are empty. */
export function changed(fields, before, changes) {
  const state = { given: { ...before.given, ...changes }, stored: structuredClone(before.stored) };
  const touched = new Set(Object.keys(changes));
  for (const field of fields) {
    if (field.role === "cache") state.stored[field.name] = undefined;
    else if (field.name in changes) state.stored[field.name] = converted(field, changes[field.name]);
    else if (field.sources?.some(({ name }) => touched.has(name))) {
      state.stored[field.name] = derive(field, state);
      touched.add(field.name);
    }
  }
  return state;
}

/** A new object. No model can know its ids, so they are read from `seen`. */
export function created(fields, values, seen) {
  const ids = fields.filter(({ role }) => role === "id").map(({ name }) => [name, seen[name]]);
  const inputs = fields.filter(isInput).map(({ name, initial }) => [name, values[name] ?? initial]);
  return changed(fields, { given: {}, stored: Object.fromEntries(ids) }, Object.fromEntries(inputs));
}

/** The state as others see it: through the getters, and without the caches. */
export const shown = (fields, { stored }) =>
  Object.fromEntries(
    fields
      .filter(({ role }) => role !== "cache")
      .map(({ name, setter }) => [name, setter ? stored[name] / 10 : structuredClone(stored[name])]),
  );

/** A value for each input. Rounds 0 and 1 differ in every field, and from every default. */
export const valuesFor = (fields, round) =>
  Object.fromEntries(
    fields.filter(isInput).map(({ name, list }, n) => [
      name,
      list
        ? [
            [3, 1, 2],
            [9, 5, 8, 6, 7],
          ][round]
        : 20 + round * 40 + n,
    ]),
  );

/** A value that the field's check throws on. */
export const rejected = ({ check }) => (check === "negative" ? -1 : 100);
