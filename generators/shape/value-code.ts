import type { Context, ResolvedType } from "../../src/kit/index.js";
import { shapeOf } from "./shape.js";

const GLOBALS =
  /(?<![\w$."'`])(?:Array|ArrayBuffer|ArrayLike|BigInt|DataView|Date|Error|Iterable|Map|Math|Number|Object|ReadonlyMap|ReadonlySet|Record|Reflect|RegExp|Set|String|TypeError|Uint8Array)(?![\w$])/g;

export const isReference = (code: string): boolean => /^[\w$]+(?:\.#?[\w$]+|\[(?:\d+|"[^"]*")\])*$/.test(code);

/** What the writers of per-type code share. Helpers are local to one method, so no two generators can collide over one. */
export abstract class ValueCode {
  protected readonly context: Context;
  readonly #sources: Readonly<Record<string, string>>;
  readonly #used = new Set<string>();
  #depth = 0;

  constructor(context: Context, helperSources: Readonly<Record<string, string>>) {
    this.context = context;
    this.#sources = helperSources;
  }

  /** The helpers that the code so far calls, and then a blank line. */
  helpers(): string[] {
    const sources = Object.entries(this.#sources).filter(([name]) => this.#used.has(name));
    return sources.length > 0
      ? [...sources.map(([, source]) => source.replace(GLOBALS, (name) => this.global(name))), ""]
      : [];
  }

  protected use(helper: string): string {
    if (this.#used.has(helper)) return helper;
    this.#used.add(helper);
    for (const other of Object.keys(this.#sources))
      if (new RegExp(`\\b${other}[(<]`).test(this.#sources[helper] ?? "")) this.use(other);
    return helper;
  }

  protected global(name: string): string {
    return this.context.global(name);
  }

  /** An arrow function whose parameters hide none around it. The compiler infers their types. */
  protected arrow(
    wanted: readonly string[],
    body: (...names: string[]) => string,
    pattern = (names: string): string => names,
  ): string {
    const names = wanted.map((name) => (this.#depth > 0 ? `${name}${this.#depth + 1}` : name));
    this.#depth++;
    const code = body(...names);
    this.#depth--;
    const declared = names.map((name) => (new RegExp(`\\b${name}\\b`).test(code) ? name : `_${name}`));
    return `(${pattern(declared.join(", "))}) => ${code.startsWith("{") ? `(${code})` : code}`;
  }

  /** The compiler narrows a name or a property, but not a call, and a call should be made once. */
  protected named(values: readonly string[], body: (...names: string[]) => string): string {
    return values.every(isReference)
      ? body(...values)
      : `(${this.arrow(["x", "y"].slice(0, values.length), body)})(${values.join(", ")})`;
  }

  /** For a type that holds one kind of object or else something primitive: that object's type, and the test for it. */
  protected guarded(
    type: ResolvedType,
    mayBeUnset: boolean,
  ): { object: ResolvedType; test: (value: string) => string } | undefined {
    const shape = shapeOf(type);
    if (shape.kind !== "union")
      return shape.kind !== "primitive" && (mayBeUnset || type.nullable)
        ? { object: type, test: (value) => value }
        : undefined;
    const [object = type] = shape.objects;
    const isJustNullable = shape.primitives.every(({ kind }) => kind === "null" || kind === "undefined");
    const typeOf = object.kind === "function" ? "function" : "object";
    return { object, test: (value) => (isJustNullable ? value : `${value} && typeof ${value} === "${typeOf}"`) };
  }
}
