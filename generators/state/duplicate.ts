import { capitalize, type Context, type Field, type ResolvedType } from "../../src/kit/index.js";
import type { Call } from "./call.js";
import { isConstant } from "./assigned.js";
import type { Input } from "./input.js";
import { assignment, readerOf, setterOf } from "./members.js";
import { reportUnreachable } from "./values.js";
import { list, typeArguments, when } from "../text/code.js";

/** The new object's value for a field, from the code that reads the old one's. */
export type NewValue<Options> = (field: Field<Options>, read: string, type: ResolvedType) => string;

/** The protected method by which a class copies its private fields for a subclass. */
export const handOverName = (className: string): string => `copy${capitalize(className)}To`;

/** Copies one field that this class can reach. Under exactOptionalPropertyTypes, an absent one must stay absent. */
export function transfer<Options>(context: Context, field: Field<Options>, valueOf: NewValue<Options>): string {
  const read = field.on("this");
  const statement = assignment(context, field, "copy", valueOf(field, read, field.resolvedType));
  if (field.readType === field.writeType || field.readonly) return statement;
  const clears = field.initialized && !field.ambient && !field.name.startsWith("#");
  return when(`${read} !== undefined`, statement) + (clears ? `\nelse delete ${field.on("copy")};` : "");
}

/**
 * How to make another object like `this`, of the same class even for a subclass: through the constructor, so that
 * `#private` fields exist and arrow functions are bound afresh, and then field by field.
 */
export class Duplicate<Options> {
  /** The fields that the constructor takes, as they are. */
  readonly passed: readonly Field<Options>[];
  readonly #context: Context<Options>;
  readonly #call: Call<Options>;
  readonly #usesConstructor: boolean;

  constructor(context: Context<Options>, call: Call<Options>) {
    this.#context = context;
    this.#call = call;
    const lost = call.inputs.find((input) => !input.optional && !this.#source(input));
    this.#usesConstructor = !lost;
    this.passed = lost ? [] : call.inputs.flatMap(({ field, read }) => (field && read ? [field] : []));
    if (
      lost &&
      context.target.fields.some(
        (field) => !field.static && (field.name.startsWith("#") || field.holdsFunction || field.ambient),
      )
    ) {
      const message = `A copy needs the constructor, and no field keeps its parameter "${lost.name}".`;
      context.error({
        code: "unreachable",
        message,
        remedy: "Keep it in a field, make it optional, or write the method by hand.",
        at: lost.at,
      });
    }
  }

  /** Whether the constructor alone makes the copy, so that it may freeze it. */
  get isImmutable(): boolean {
    return this.#usesConstructor && this.#call.inputs.every(({ read, field }) => read && field?.readonly);
  }

  /** A field that the constructor converts gives it something of the right type; the field is copied over afterwards. */
  #source({ read, field, resolvedType }: Input<Options>): ((object: string) => string) | undefined {
    const reader = field && readerOf(this.#context.target, field);
    return read ?? (reader && resolvedType.accepts(reader.resolvedType) ? reader.code : undefined);
  }

  /** The statements that declare `copy`. */
  create(valueOf: NewValue<Options>): string[] {
    const context = this.#context;
    const { target } = context;
    const object = context.global("Object");
    if (!this.#usesConstructor)
      return [
        `const copy = ${object}.assign(${object}.create(${object}.getPrototypeOf(this) as object) as this, this);`,
      ];
    const passed = this.#call.arguments((input) => {
      const read = this.#source(input)?.("this");
      if (read === undefined || (input.skipped && input.optional)) return undefined;
      const code = input.field && input.read ? valueOf(input.field, read, input.field.resolvedType) : read;
      return input.field?.optional && !input.admitsUndefined && code === read
        ? { code, given: `${read} !== undefined`, orUndefined: code }
        : { code };
    });
    const isNamed = target.reference !== undefined && !target.abstract;
    const type = isNamed
      ? `typeof ${target.name}${typeArguments(target.typeParameters)}`
      : "new (...args: unknown[]) => this";
    const fresh = target.fields.filter(
      (field) =>
        !field.static &&
        field.reachable &&
        !field.name.startsWith("#") &&
        (this.passed.includes(field) || this.#isMadeAfresh(field)),
    );
    const kept =
      fresh.length > 0
        ? `, ${list(
            "{",
            fresh.map((field) => `${field.key}: ${field.on("copy")}`),
            "}",
          )}`
        : "";
    return [
      `const copy = ${list(`new (this.constructor as ${type})(`, passed, ")")}${isNamed ? " as this" : ""};`,
      "// Brings along the fields of a subclass that does not override this.",
      when(isNamed ? `this.constructor !== ${target.name}` : undefined, `${object}.assign(copy, this${kept});`),
    ];
  }

  #isMadeAfresh(field: Field<Options>): boolean {
    return !this.#context.fields.includes(field) || (field.derived && field.readonly && this.isImmutable);
  }

  /** The fields that are left to copy after `create`. */
  rest(): Field<Options>[] {
    const mayDiffer = (field: Field<Options>): boolean =>
      !field.readonly &&
      this.#call.inputs.some((input) => input.field === field && input.hasDefault && field.resolvedType.nullable);
    return this.#context.fields.filter(
      (field) =>
        !field.static &&
        !field.abstract &&
        !isConstant(field) &&
        !this.#isMadeAfresh(field) &&
        (!this.passed.includes(field) || mayDiffer(field)),
    );
  }

  /** The statements that copy these fields. A base class's private ones go through its own methods. */
  fill(fields: readonly Field<Options>[], valueOf: NewValue<Options>): string[] {
    const context = this.#context;
    const { target } = context;
    const statements = fields.flatMap((field) => {
      if (field.reachable) return [transfer(context, field, valueOf)];
      const handOver = target.methods.find(
        ({ name, reachable }) => name === handOverName(field.declaringClass) && reachable,
      );
      if (handOver) return [`${handOver.on("this")}(copy);`];
      const [reader, setter] = [readerOf(target, field), setterOf(target, field.publicName, true)];
      if (reader && setter) return [setter.code("copy", valueOf(field, reader.code("this"), reader.resolvedType))];
      reportUnreachable(context, field, `tag ${field.declaringClass} with @geci cloner`);
      return [];
    });
    return [...new Set(statements)];
  }
}
