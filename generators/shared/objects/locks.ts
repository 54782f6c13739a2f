// Writes code that sets fields on an object whose constructor freezes it, and that freezes the object again.
import { quote, type Context, type Field, type Flow } from "../../../src/kit/index.js";
import { block, list, when } from "../code/code.js";

export type Lock = Pick<Flow, "lock" | "locksExactClass" | "needsConstructor">;

/** Whether the constructor makes this field read-only. Freezing does not affect a `#private` field. */
export const isLocked = ({ lock }: Lock, { name }: Field): boolean => lock !== "none" && !name.startsWith("#");

/** Writes an unfrozen object with the same own properties as `source`, without calling the constructor. */
export function cloneOf({ global, target }: Context, source: string, type: string, isExact = false): string {
  const object = global("Object");
  const prototype = isExact ? `${target.name}.prototype` : `${object}.getPrototypeOf(${source}) as object`;
  return `${object}.assign(${object}.create(${prototype}) as ${type}, ${source})`;
}

/** Constructs an unlocked object, for a constructor that locks only if `new.target` is its own class. */
export function constructUnlocked(
  context: Context,
  constructor: string,
  values: readonly string[],
  type: string,
  prototypeOf = constructor,
): string {
  return constructAs(context, constructor, values, type, `new ${context.global("Proxy")}(${prototypeOf}, {})`);
}

/** Runs one class's constructor on an object that has the prototype of `newTarget`. */
export function constructAs(
  { global }: Context,
  constructor: string,
  values: readonly string[],
  type: string,
  newTarget: string,
): string {
  return `${list(`${global("Reflect")}.construct(`, [constructor, list("[", values, "]"), newTarget], ")")} as ${type}`;
}

export const WHY_UNLOCKED = "// With another new.target, the constructor does not freeze it yet.";

/** Makes every property of the object read-only, except the `writable` fields. */
export function lockExcept({ global }: Context, object: string, writable: readonly Field[]): string {
  const objects = global("Object");
  if (writable.length === 0) return `${objects}.freeze(${object});`;
  const isOther = writable.map(({ name }) => `key !== ${quote(name)}`).join(" && ");
  return block(
    `for (const key of ${objects}.keys(${object}))`,
    when(isOther, `${objects}.defineProperty(${object}, key, { writable: false });`),
  );
}

/** Locks `object` in the same way as `model` is locked at run time. */
export function lockLike({ global }: Context, { lock }: Lock, object: string, model: string): string[] {
  const objects = global("Object");
  if (lock === "none") return [];
  if (lock === "frozen") return [`if (${objects}.isFrozen(${model})) ${objects}.freeze(${object});`];
  return [
    block(
      `for (const [key, { writable }] of ${objects}.entries(${objects}.getOwnPropertyDescriptors(${model})))`,
      `if (writable === false) ${objects}.defineProperty(${object}, key, { writable });`,
    ),
  ];
}
