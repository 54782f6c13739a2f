import { prefixed, type Context, type Field, type ResolvedType } from "../../src/kit/index.js";
import { contentsOf, shapeOf } from "../shape/shape.js";
import { ValueCode } from "../shape/value-code.js";
import { holds } from "./json.js";
import { optionsOf } from "./keys.js";
import type { Options } from "./options.js";

// A generic type can expand without end.
const MAX_FUNCTIONS = 200;

const HELPERS = {
  // Object.fromEntries needs a newer lib, and for an older target a spread becomes an assignment, which `__proto__` must not get.
  withEntries: `function withEntries<Known extends object, Item>(object: Known, entries: readonly (readonly [string, Item])[]): Known & Record<string, Item> {
    for (const [key, value] of entries) {
      if (key in object) Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
      else (object as Record<string, Item>)[key] = value;
    }
    return object as Known & Record<string, Item>;
  }`,
};

interface Converter {
  /** The function to call. */
  readonly callee: string;
  readonly takes: ResolvedType;
}

/** Whether an arrow function gives its argument back, so that a plain copy will do. */
export const isIdentity = (arrow: string): boolean => /^\((\w+)\) => \1$/.test(arrow);

/** What the writers of mapping code share: a local function for each type that needs one, and errors at the field. */
export abstract class MappingCode extends ValueCode {
  declare protected readonly context: Context<Options>;
  readonly #functions = new Map<unknown, { name: string; code: string }>();
  readonly #taken: string[];
  /** The class's own field that is being mapped, then the nested ones on the way down. */
  readonly #trail: Field[] = [];

  constructor(context: Context<Options>, helperSources: Readonly<Record<string, string>> = {}) {
    super(context, { ...helperSources, ...HELPERS });
    this.#taken = Object.keys({ ...helperSources, ...HELPERS });
  }

  override helpers(): string[] {
    const functions = [...this.#functions.values()].map(({ code }) => code);
    return functions.length > 0 ? [...functions, ""] : [];
  }

  /** A variable name that hides nothing the method uses. */
  variable(wanted: string, others: readonly string[] = []): string {
    return this.context.freeName(wanted, [...this.#taken, ...others]);
  }

  /** Keeps a name from being given out again. */
  reserve(wanted: string): string {
    const name = this.variable(wanted);
    this.#taken.push(name);
    return name;
  }

  /** An object with the keys of a literal, and then those of an array of entries. */
  protected objectWith(entries: string, literal = "{}"): string {
    return `${this.use("withEntries")}(${literal}, ${entries})`;
  }

  protected inField<Result>(field: Field, step: () => Result): Result {
    this.#trail.push(field);
    const result = step();
    this.#trail.pop();
    return result;
  }

  /** Reports that the current field cannot be mapped, and gives code that stands in for it. */
  protected refuse(reason: string, otherWay = ""): string {
    const [field] = this.#trail;
    this.context.error({
      code: "unmappable",
      message: `"${this.#trail.map(({ name }) => name).join(".")}" cannot be mapped: ${reason}.`,
      remedy: `${otherWay}Leave it out with /** @geci mapper skip */, or name an object with to and from functions: convert="...".`,
      at: field,
    });
    return "(undefined as never)";
  }

  /** The name of the local function for `subject`, which is written on first use. */
  protected functionFor(subject: unknown, verb: string, type: ResolvedType, write: (name: string) => string): string {
    const known = this.#functions.get(subject);
    if (known) return known.name;
    if (this.#functions.size >= MAX_FUNCTIONS) return this.refuse("its type nests without end");
    const name = this.reserve(
      prefixed(verb, (!type.builtIn && type.name) || (this.#trail.at(-1)?.publicName ?? "value")),
    );
    const entry = { name, code: "" };
    this.#functions.set(subject, entry);
    entry.code = write(name);
    return name;
  }

  /** Whether code for this type would contain itself, with no function on the way round. */
  protected nestsInItself(type: ResolvedType): boolean {
    const hasFunction = (inner: ResolvedType): boolean =>
      this.#functions.has(inner) || ["object", "tuple"].includes(shapeOf(inner).kind);
    const inside = (outer: ResolvedType): ResolvedType[] =>
      outer !== type && hasFunction(outer) ? [] : contentsOf(outer).map(({ nonNull }) => nonNull);
    return !["object", "tuple"].includes(shapeOf(type).kind) && holds(type, (inner) => inner === type, inside);
  }

  /** What a field's `convert` option names, if it has one. */
  protected converter(field: Field, direction: "to" | "from"): Converter | undefined {
    const { convert } = optionsOf(field);
    if (convert === undefined) return undefined;
    const { typeNamed, importValue, error } = this.context;
    const [signature] = typeNamed(`typeof ${convert}.${direction}`)?.signatures ?? [];
    const takes = signature?.parameters[0]?.resolvedType;
    if (!takes) {
      const message = `convert="${convert}" names nothing here that has a ${direction}(value) function.`;
      error({
        code: "unknown-method",
        message,
        remedy: "Declare or import an object with to and from functions.",
        at: field,
      });
    }
    return {
      callee: `${convert.replace(/^[^.]+/, (root) => importValue(root))}.${direction}`,
      takes: takes ?? field.resolvedType,
    };
  }

  /** Why another class's own methods cannot be called, as code that stands in for the call. */
  protected refuseClass(type: ResolvedType, method: "toMap" | "fromMap"): string | undefined {
    const { target, classOf } = this.context;
    const isStatic = method === "fromMap";
    const isOwn = type === target.resolvedType || (type.name === target.name && type.has(method, { static: isStatic }));
    // One that it inherits would not know its fields.
    const found = classOf(type)?.methods.find((other) => other.name === method && other.static === isStatic);
    if (isOwn || (found?.reachable && found.declaringClass === type.name)) return undefined;
    return this.refuse(`${type.name} has no ${method} of its own`, `Tag ${type.name} with @geci mapper. Or: `);
  }
}
