import { operand, prefixed, property, quote, replaceThisType, type Context } from "../../src/kit/index.js";
import { inStyle } from "../shared/objects/holder.js";
import type { Input, Value } from "../shared/objects/input.js";
import {
  collectionOf,
  includesKind,
  isNullable,
  isOpen,
  isPlainObject,
  type Collection,
} from "../shared/types/types.js";
import type { Options } from "./options.js";
import type { Product } from "./product.js";

/** An input as the builder offers it. */
export class BuilderInput {
  readonly input: Input<Options>;
  /** The input's key in the builder's stored inputs. */
  readonly name: string;
  /** The name from which the input's methods are named. */
  readonly label: string;
  readonly setter: string;
  readonly type: string;
  readonly required: boolean;
  /** The value that the builder supplies if the input is not given. */
  readonly fallback: string | undefined;
  /** Set if the input is a collection with adders. The builder then copies it. */
  readonly collection: Collection | undefined;
  /** Whether the value may be `null` or `undefined`. */
  readonly nullish: boolean;
  readonly #context: Context<Options>;

  constructor(context: Context<Options>, input: Input<Options>, product: Product) {
    const { options, optional, foreign, resolvedType, type } = input;
    this.#context = context;
    this.input = input;
    this.name = options.as ?? input.name;
    this.label = options.as ?? inStyle(input.name, options);
    this.setter = prefixed(options.setterPrefix, this.label);
    this.type = replaceThisType(type, product.thisType);
    this.nullish = input.admitsUndefined || isNullable(type, resolvedType);
    this.collection = options.aggregatorMethod === "" ? undefined : collectionOf(resolvedType.nonNull);
    // A base class's builder has already put the default into its constructor, where the default's names are in scope.
    const declared = foreign && optional && !input.write ? undefined : options.default;
    const isLenient = options.strategy === "permissive" && !optional && !options.required;
    this.fallback = declared ?? (isLenient ? this.#emptyValue() : undefined);
    this.required = options.required || (!optional && this.fallback === undefined);
  }

  /** Writes a test of whether this input is present in the object `inputs`. */
  isGiven(inputs: string): string {
    return this.input.admitsUndefined
      ? `${quote(this.name)} in ${inputs}`
      : `${property(inputs, this.name)} !== undefined`;
  }

  isMissing(inputs: string): string {
    return this.input.admitsUndefined ? `!(${this.isGiven(inputs)})` : `${property(inputs, this.name)} === undefined`;
  }

  /** Copies a collection, so that the builder shares it with neither the caller nor the built object. */
  copy(value: string, nullish = this.nullish): string {
    if (!this.collection) return value;
    const { kind } = this.collection;
    const copied =
      kind === "array" ? `[...${value}]` : `new ${this.#context.global(kind === "set" ? "Set" : "Map")}(${value})`;
    return nullish ? `${value} && ${copied}` : copied;
  }

  emptyCollection({ kind }: Collection): string {
    return kind === "array" ? "[]" : `new ${this.#context.global(kind === "set" ? "Set" : "Map")}()`;
  }

  /** The value that is passed to the new object. */
  value(inputs: string): Value | undefined {
    const { fallback, input } = this;
    if (input.skipped) return fallback === undefined ? undefined : { code: fallback };
    const stored = property(inputs, this.name);
    if (this.required && !input.optional && fallback === undefined) return { code: this.copy(stored) };
    // Knowing that a key is there does not tell the compiler that its value is a T.
    const code = includesKind(input.resolvedType, "typeParameter", "other")
      ? `${stored} as ${this.type}`
      : this.copy(stored);
    const given = this.isGiven(inputs);
    if (fallback === undefined) return { code, given, orUndefined: this.copy(stored, true) };
    const isSimple = !this.nullish && !this.collection && operand(fallback) === fallback;
    return { code: isSimple ? `${stored} ?? ${fallback}` : `${given} ? ${code} : ${fallback}` };
  }

  #emptyValue(): string | undefined {
    const { resolvedType: type, type: text, name, at, skipped } = this.input;
    const collection = collectionOf(type.nonNull);
    if (isNullable(text, type)) return "null";
    if (includesKind(type, "undefined", "unknown", "any", "void")) return "undefined";
    if (collection) return this.emptyCollection(collection);
    if (isPlainObject(type) && type.fields.every(({ optional }) => optional)) return "{}";
    const primitive = isOpen(type) ? undefined : ["", 0, false, 0n].find((value) => type.accepts(value));
    if (primitive !== undefined) return typeof primitive === "bigint" ? "BigInt(0)" : JSON.stringify(primitive);
    if (skipped) return undefined;
    const remedy = 'Give it one with /** @geci builder default="..." */, or mark it required.';
    this.#context.error({
      code: "no-empty-value",
      message: `The permissive strategy has no empty value for "${name}", a ${text}.`,
      remedy,
      at,
    });
    return undefined;
  }
}
