import { isReference, type Context, type Field, type Method, type ResolvedType } from "../../../src/kit/index.js";
import { arrowFunction, cast } from "../code/code.js";
import { coreOf, shapeOf } from "./shape.js";
import { collectionOf } from "./types.js";

const IS_SET = `function isSet(value: unknown): boolean {
  return value !== undefined && value !== null;
}`;

/** Tests for null through a helper, because a linter would call a plain test needless on a non-nullable type. */
export const isSet = (context: Context, value: string): string => `${context.helper("isSet", IS_SET)}(${value})`;

/** Casts new code to a branded type or a tuple. The compiler refuses a direct cast from a new collection to a readonly one. */
export function castTo(code: string, type: ResolvedType): string {
  const core = coreOf(type);
  const isReadonly = core.kind === "tuple" ? !core.has("push") : collectionOf(core)?.readonly;
  return cast(code, isReadonly ? `unknown as ${type.text}` : type.text);
}

export const hasOwnSymbol = ({ key }: Field | Method): boolean => key.startsWith("[") && !key.startsWith("[Symbol.");

/** The member under a key that is valid here. A symbol of the user's is imported. */
export function keyed({ importValue }: Context, member: Field | Method): Pick<Field, "key" | "on"> {
  const symbol = hasOwnSymbol(member) ? member.keyType : undefined;
  const key = symbol && `[${importValue(symbol)}]`;
  return key ? { key, on: (object) => object + key } : member;
}

/** The base of the classes that write code for a value by its type. */
export abstract class ValueCode {
  protected readonly context: Context;
  readonly #source: string;
  #depth = 0;

  constructor(context: Context, helperSources: Readonly<Record<string, string>>) {
    this.context = context;
    this.#source = Object.values(helperSources).join("\n");
  }

  protected use(helper: string): string {
    return this.context.helper(helper, this.#source);
  }

  protected global(name: string): string {
    return this.context.global(name);
  }

  /** Writes an expression with parameter names that do not shadow those of the functions around it. */
  protected withParameters(
    wanted: readonly string[],
    body: (...names: string[]) => string,
  ): [names: string[], code: string] {
    const names = wanted.map((name) => (this.#depth > 0 ? `${name}${this.#depth + 1}` : name));
    this.#depth++;
    const code = body(...names);
    this.#depth--;
    return [names, code];
  }

  /** An arrow function. The compiler infers the types of its parameters. */
  protected arrow(
    wanted: readonly string[],
    body: (...names: string[]) => string,
    pattern?: (names: string) => string,
  ): string {
    return arrowFunction(...this.withParameters(wanted, body), pattern);
  }

  /** Binds any call among `values` to a parameter, so that it runs once and can be narrowed. */
  protected named(values: readonly string[], body: (...names: string[]) => string): string {
    return values.every(isReference)
      ? body(...values)
      : `(${this.arrow(["x", "y"].slice(0, values.length), body)})(${values.join(", ")})`;
  }

  /** For a type that is one kind of object or else a primitive or null: the object's type, and the test for it. */
  protected guarded(
    type: ResolvedType,
    mayBeUnset: boolean,
  ): { object: ResolvedType; test: (value: string) => string } | undefined {
    const shape = shapeOf(type);
    if (shape.kind === "primitive") return undefined;
    if (shape.kind !== "union") {
      if (type.nullable) return { object: type, test: (value) => value };
      return mayBeUnset ? { object: type, test: (value) => this.isSet(value) } : undefined;
    }
    const [object = type] = shape.objects;
    if (shape.primitives.every(({ kind }) => kind === "null" || kind === "undefined"))
      return { object, test: (value) => value };
    const typeOf = object.kind === "function" ? "function" : "object";
    return { object, test: (value) => `${type.nullable ? `${value} && ` : ""}typeof ${value} === "${typeOf}"` };
  }

  isSet(value: string): string {
    return isSet(this.context, value);
  }
}
