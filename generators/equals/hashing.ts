import { isReference, type Context, type ResolvedType } from "../../src/kit/index.js";
import { block } from "../shared/code/code.js";
import { INSPECTION_HELPERS, leadsBack, isInspectedAtRunTime } from "../shared/types/inspection.js";
import { hasOwnRules } from "../shared/types/own-equality.js";
import { hasCallableMethod, primitiveOf, shapeOf } from "../shared/types/shape.js";
import { alternatives } from "../shared/types/types.js";
import { ValueCode } from "../shared/types/value-code.js";

const HELPERS = {
  ...INSPECTION_HELPERS,
  // Mixes the low bits, the high bits and the fraction. So 0 and -0 hash alike, as do all NaNs.
  mixNumber: `function mixNumber(hash: number, value: number): number {
    const bits = value ^ (value / 2 ** 32) ^ ((value - Math.trunc(value)) * 1e9);
    return (Math.imul(hash, 31) + bits) | 0;
  }`,
  mixText: `function mixText(hash: number, text: string): number {
    let mixed = (Math.imul(hash, 31) + text.length) | 0;
    for (let i = 0; i < text.length; i++) mixed = (Math.imul(mixed, 31) + text.charCodeAt(i)) | 0;
    return mixed;
  }`,
  mix: `function mix(hash: number, value: unknown): number {
    return typeof value === "number" ? mixNumber(hash, value) : mixText(hash, String(value));
  }`,
  // A fixed depth, and calling no hashCode, make it end on a cycle. Unordered items are summed.
  hashValue: `function hashValue(value: unknown, depth = 3): number {
    if (typeof value !== "object" || value === null) return typeof value === "function" ? 0 : mix(0, value);
    if (depth === 0 || hasEquals(value)) return 0;
    let hash = 0;
    if (isPlain(value)) {
      for (const key of Object.keys(value)) {
        const item: unknown = Reflect.get(value, key);
        if (item !== undefined) hash += Math.imul(mixText(0, key) | 1, hashValue(item, depth - 1));
      }
    } else if (value instanceof Date) {
      hash = mixNumber(0, value.getTime());
    } else if (value instanceof Set || value instanceof Map) {
      for (const item of value) hash = (hash + hashValue(item, depth - 1)) | 0;
    } else {
      for (const item of contentOf(value) ?? []) hash = mixNumber(hash, hashValue(item, depth - 1));
    }
    return hash | 0;
  }`,
};

const SEED = "17";

/** Mixes one value into the hash variable: either as an expression for the new hash, or as a statement. */
type Step = { readonly next: (hash: string) => string } | { readonly statement: (hash: string) => string };

const statementsOf = (steps: readonly Step[], hash: string): string[] =>
  steps.map((step) => ("next" in step ? `${hash} = ${step.next(hash)};` : step.statement(hash)));

/** Nests the steps into one expression. Returns undefined if any step is a statement. */
function expressionOf(steps: readonly Step[], hash: string): string | undefined {
  return steps.every((step) => "next" in step) ? steps.reduce((code, { next }) => next(code), hash) : undefined;
}

function under(head: string, statements: readonly string[]): string {
  const [only = "", ...more] = statements;
  return more.length === 0 && !/^(?:if|for) /.test(only) ? `${head} ${only}` : block(head, statements);
}

/**
 * Writes the code that hashes a value. It skips what is compared by identity or may be cyclic, which is always safe.
 */
export class Hashing extends ValueCode {
  readonly #variables: string[] = [];

  constructor(context: Context) {
    super(context, HELPERS);
  }

  /** The statements of a function that returns the hash. */
  body(steps: readonly Step[]): string[] {
    const short = steps.length < 2 ? expressionOf(steps, SEED) : undefined;
    if (short) return [`return ${short};`];
    const hash = this.context.freeName("hash", this.#variables);
    const start = expressionOf(steps.slice(0, 1), SEED);
    const end = expressionOf(steps.slice(-1), hash);
    const middle = steps.slice(start ? 1 : 0, end ? -1 : undefined);
    const isChanged = middle.length > 0;
    return [
      `${isChanged ? "let" : "const"} ${hash} = ${start ?? SEED};`,
      ...statementsOf(middle, hash),
      `return ${end ?? hash};`,
    ];
  }

  mixIn(value: string, helper: "mixNumber" | "mixText" | "mix" = "mixNumber"): Step {
    return { next: (hash) => `${this.use(helper)}(${hash}, ${value})` };
  }

  #primitive(type: ResolvedType, value: string): Step {
    const kinds = alternatives(type).map((part) => primitiveOf(part)?.kind ?? "");
    const isOnly = (...wanted: string[]): boolean => kinds.every((kind) => wanted.includes(kind));
    if (isOnly("number")) return this.mixIn(value);
    if (isOnly("string") && !type.nullable) return this.mixIn(value, "mixText");
    if (isOnly("number", "boolean", "null", "undefined")) return this.mixIn(`${this.global("Number")}(${value})`);
    return kinds.includes("number")
      ? this.mixIn(value, "mix")
      : this.mixIn(`${this.global("String")}(${value})`, "mixText");
  }

  steps(type: ResolvedType, value: string, mayBeUnset = false): Step[] {
    if (shapeOf(type).kind === "primitive")
      return [mayBeUnset ? this.mixIn(value, "mix") : this.#primitive(type, value)];
    const byValue = (): Step[] => [this.mixIn(`${this.use("hashValue")}(${value})`)];
    // The type's own equality may ignore part of the value, so hashing that part would be wrong.
    if (hasOwnRules(this.context, type)) return [];
    if (isInspectedAtRunTime(this.context, type)) return byValue();
    const guarded = this.guarded(type, mayBeUnset);
    const mayBePrimitive = guarded !== undefined && type.nonNull.kind === "union";
    if (!this.#counts(guarded?.object ?? type)) return mayBePrimitive ? byValue() : [];
    if (!guarded) return this.#byShape(type, value);
    // The compiler narrows a name or a property, but not a call.
    const name = isReference(value) ? value : this.#variable("value");
    const inner = this.#byShape(guarded.object, name);
    if (inner.length === 0) return [];
    const declaration = name === value ? [] : [{ statement: () => `const ${name} = ${value};` }];
    const statement = (hash: string): string => {
      const head = `if (${guarded.test(name)})`;
      if (!mayBePrimitive) return under(head, statementsOf(inner, hash));
      return `${block(head, statementsOf(inner, hash))} ${block("else", statementsOf([this.mixIn(name, "mix")], hash))}`;
    };
    return [...declaration, { statement }];
  }

  #counts(type: ResolvedType): boolean {
    const { kind } = shapeOf(type);
    if (kind !== "instance") return kind !== "function";
    return (
      hasCallableMethod(type, "equals", type) &&
      hasCallableMethod(type, "hashCode") &&
      !leadsBack(this.context, type, "hashCode")
    );
  }

  #variable(wanted: string): string {
    const name = this.context.freeName(wanted, this.#variables);
    this.#variables.push(name);
    return name;
  }

  /** Writes a loop over elements, or over a map's entries if there are two `types`. */
  #loop(items: string, types: readonly (ResolvedType | undefined)[], isOrdered: boolean): Step[] {
    const outer = this.#variables.length;
    const parts = types.map((type, index) => {
      const name = this.#variable(index < types.length - 1 ? "key" : "item");
      const steps = type ? this.steps(type, name) : [this.mixIn(name, "mix")];
      return { name: steps.length > 0 ? name : "", steps };
    });
    const own = this.#variable(`${parts.at(-1)?.name || "item"}Hash`);
    this.#variables.length = outer;
    const steps = parts.flatMap((part) => part.steps);
    if (steps.length === 0) return [this.mixIn(`${items}.${isOrdered ? "length" : "size"}`)];
    const names = parts.map(({ name }) => name).join(", ");
    const head = `for (const ${parts.length > 1 ? `[${names.replace(/, $/, "")}]` : names} of ${items})`;
    const summed = (hash: string): string[] => {
      const short = expressionOf(steps, SEED);
      const before = short ? [] : [`let ${own} = ${SEED};`, ...statementsOf(steps, own)];
      return [...before, `${hash} = (${hash} + ${short ?? own}) | 0;`];
    };
    return [{ statement: (hash) => under(head, isOrdered ? statementsOf(steps, hash) : summed(hash)) }];
  }

  #byShape(type: ResolvedType, value: string): Step[] {
    const shape = shapeOf(type);
    switch (shape.kind) {
      case "date":
        return [this.mixIn(`${value}.getTime()`)];
      case "typedArray":
        return this.#loop(value, [undefined], true);
      case "array":
      case "set":
        return this.#loop(value, [shape.element], shape.kind === "array");
      case "map":
        return this.#loop(value, [shape.key, shape.element], false);
      case "tuple":
        return shape.fields.flatMap((field) => this.steps(field.resolvedType, field.on(value)));
      default:
        return [
          shape.kind === "text" ? this.mixIn(`${value}.toString()`, "mixText") : this.mixIn(`${value}.hashCode()`),
        ];
    }
  }
}
