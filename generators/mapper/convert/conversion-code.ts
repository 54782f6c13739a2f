import { prefixed, quote, type Context, type Field, type ResolvedType } from "../../../src/kit/index.js";
import { contentsOf, shapeOf } from "../../shared/types/shape.js";
import { alternatives } from "../../shared/types/types.js";
import { ValueCode } from "../../shared/types/value-code.js";
import { searchFor } from "../../shared/types/walk.js";
import { oneOf } from "../form/form.js";
import { pathTo, reportUnmappable, type Place } from "../form/place.js";
import { HELPER_NAMES, HELPERS } from "../helpers/index.js";
import type { Options } from "../options.js";

// A generic type can expand without end.
const MAX_FUNCTIONS = 200;

/** The names, local functions and errors of one conversion. Its functions stand inside it, where private members are in reach. */
export abstract class ConversionCode extends ValueCode {
  declare protected readonly context: Context<Options>;
  readonly #functions = new Map<unknown, { name: string; code: string }>();
  readonly #taken = [...HELPER_NAMES];
  #place: Place = { name: "value" };

  constructor(context: Context<Options>) {
    super(context, { HELPERS });
  }

  locals(): string[] {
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

  protected inField<Result>(field: Field, step: () => Result): Result {
    const outer = this.#place;
    this.#place = { outer, field, name: field.publicName };
    const result = step();
    this.#place = outer;
    return result;
  }

  /** Reports that the current field cannot be converted, and gives code that stands in for it. */
  protected refuse(reason: string): string {
    reportUnmappable(this.context, this.#place, reason);
    return "(undefined as never)";
  }

  /** The name of the local function for `subject`, which is written on first use. */
  protected functionFor(subject: unknown, type: ResolvedType, write: (name: string) => string): string {
    const known = this.#functions.get(subject);
    if (known) return known.name;
    if (this.#functions.size >= MAX_FUNCTIONS) return this.refuse("its type nests without end");
    const entry = { name: this.reserve(prefixed("to", (!type.builtIn && type.name) || this.#place.name)), code: "" };
    this.#functions.set(subject, entry);
    entry.code = write(entry.name);
    return entry.name;
  }

  /** Whether code for this type would contain itself, with no function on the way round. */
  protected nestsInItself(type: ResolvedType): boolean {
    const hasFunction = (inner: ResolvedType): boolean => ["object", "tuple"].includes(shapeOf(inner).kind);
    const inside = (outer: ResolvedType): ResolvedType[] =>
      hasFunction(outer) ? [] : contentsOf(outer).map(({ nonNull }) => nonNull);
    return inside(type).some(searchFor((inner) => inner === type, inside));
  }

  /** The compiler lets any number into a numeric enum. */
  protected checked(from: ResolvedType, to: ResolvedType, value: string): string {
    const isAnyNumber = ({ kind, value: literal }: ResolvedType): boolean => kind === "number" && literal === undefined;
    const numbers = alternatives(to).filter(({ kind }) => kind === "number");
    if (!alternatives(from).some(isAnyNumber) || numbers.length === 0 || numbers.some(isAnyNumber)) return value;
    const literals = [...new Set(numbers.map((part) => String(part.value)))];
    const tests = [
      ...(from.kind === "number" ? [] : [`typeof ${value} !== "number"`]),
      ...literals.map((literal) => `${value} === ${literal}`),
    ];
    const failure = `${this.use("fail")}(${quote(oneOf(literals))}, ${quote(pathTo(this.context, this.#place))})`;
    return `${tests.join(" || ")} ? ${value} : ${failure}`;
  }
}
