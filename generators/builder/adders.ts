import {
  literalKindOf,
  mentions,
  prefixed,
  property,
  quote,
  replaceThisType,
  usesInstance,
  type Context,
  type Signature,
} from "../../src/kit/index.js";
import { angled, arrayOf, parameterList } from "../shared/code/code.js";
import type { Collection } from "../shared/types/types.js";
import type { Design } from "./design.js";
import type { Options } from "./options.js";
import type { Product } from "./product.js";
import type { BuilderInput } from "./slots.js";

/** A method that gives an input. */
export interface SlotMethod {
  readonly name: string;
  readonly parameters: string;
  /** What callers see in place of `parameters`: for each, its type parameters and its parameters in parentheses. */
  readonly overloads?: readonly string[];
  readonly body: readonly string[];
  /** A call of another such method, whose result it returns in place of `this`. */
  readonly returns?: string;
}

/**
 * What is added to a default that the builder cannot write out has to wait for the object, which has the default.
 * `apply` then adds the waiting entries to it.
 */
interface Deferred {
  readonly entryType: string;
  readonly apply: (object: string, entries: string) => string;
}

export interface Adders {
  readonly methods: readonly SlotMethod[];
  readonly deferred?: Deferred;
}

export function addersOf(
  context: Context<Options>,
  slot: BuilderInput,
  product: Product,
  { own, rebuild }: Pick<Design, "own" | "rebuild">,
): Adders {
  const { options, at } = slot.input;
  const adders = slot.collection
    ? collectionAdders(context, slot, slot.collection, product, own)
    : aggregateAdders(context, slot, product, own);
  if (
    options.singular !== undefined &&
    !adders.methods.some(({ name }) => name === prefixed(options.setterPrefix, options.singular ?? ""))
  ) {
    const message = `singular needs an array, set or map that the builder can add to, and "${slot.name}" is none.`;
    context.error({
      code: "option-conflict",
      message,
      remedy: 'Remove singular, or give the input a default="...".',
      at,
    });
  }
  if (!rebuild) return adders;
  // After toBuilder(), adding starts from what the object holds.
  const [stored, start] = [property(`this.${own.inputs}`, slot.name), property(`this.${own.start}`, slot.name)];
  const first = `if (this.${own.start}?.${property("", slot.name).replace(/^\./, "")}) ${stored} ??= ${slot.copy(start, false)};`;
  return {
    ...adders,
    methods: adders.methods.map((method) => (method.returns ? method : { ...method, body: [first, ...method.body] })),
  };
}

/** The collection that adding starts from, if the builder can write it out. */
function startOf(
  context: Context<Options>,
  slot: BuilderInput,
  collection: Collection,
  product: Product,
): string | undefined {
  const { hasDefault, initializer, foreign, read, write } = slot.input;
  const empty = slot.emptyCollection(collection);
  const start = slot.fallback ?? (hasDefault ? initializer : empty);
  if (start === undefined) return undefined;
  if (start === "null" || start === "undefined" || start === empty) return empty;
  // Such a literal is the same wherever and whenever it is evaluated. Its type arguments may mean nothing in another file.
  if (literalKindOf(start) === "collection" && !(foreign && start.includes("<"))) return start;
  const isBound =
    usesInstance(start) ||
    [context.target.name, ...product.inputs.map(({ name }) => name)].some((name) => mentions(`(${start});`, name));
  if (slot.fallback === undefined && (foreign || isBound || (read && write))) return undefined;
  return slot.copy(slot.nullish ? `(${start}) ?? []` : start, false);
}

function collectionAdders(
  context: Context<Options>,
  slot: BuilderInput,
  collection: Collection,
  product: Product,
  own: Design["own"],
): Adders {
  const { name, input } = slot;
  const { read, write, options } = input;
  const [first = "", second = ""] = collection.types.map(({ text }) => replaceThisType(text, product.thisType));
  const [stored, waiting] = [property(`this.${own.inputs}`, name), property(`this.${own.added}`, name)];
  const start = startOf(context, slot, collection, product);
  const isMap = collection.kind === "map";
  const deferred: Deferred | undefined =
    start === undefined && read && write
      ? {
          entryType: isMap ? `[${first}, ${second}]` : first,
          apply: (object, entries) => {
            const all = `[...${slot.nullish || !input.resolvedType.nonNull.accepts(input.resolvedType) ? `(${read(object)} ?? [])` : read(object)}, ...${entries}]`;
            return `if (${entries}.length > 0) ${write(object, collection.kind === "array" ? all : slot.copy(all, false))}`;
          },
        }
      : undefined;
  const clear: SlotMethod = {
    name: prefixed("clear", slot.label),
    parameters: "",
    body: [],
    returns: `${property("this", slot.setter)}(${slot.emptyCollection(collection)})`,
  };
  if (start === undefined && !deferred) return { methods: [clear] };

  const add = {
    array: `${stored}.push(...items);`,
    set: `for (const item of items) ${stored}.add(item);`,
    map: `${stored}.set(key, value);`,
  };
  const adder: SlotMethod = {
    name: prefixed(isMap ? "put" : "add", slot.label),
    parameters: isMap ? `key: ${first}, value: ${second}` : `...items: ${arrayOf(first)}`,
    body: deferred
      ? [`${waiting}.push(${isMap ? "[key, value]" : "...items"});`]
      : [`${stored} ??= ${start};`, add[collection.kind]],
  };
  const singular = (wanted: string): SlotMethod => ({
    name: prefixed(options.setterPrefix, wanted),
    parameters: isMap ? adder.parameters : `item: ${first}`,
    body: [],
    returns: `${property("this", adder.name)}(${isMap ? "key, value" : "item"})`,
  });
  return {
    methods: [adder, ...(options.singular === undefined ? [] : [singular(options.singular)]), clear],
    ...(deferred && { deferred }),
  };
}

/** For a type of the user's own that has the aggregator method. */
function aggregateAdders(context: Context<Options>, slot: BuilderInput, product: Product, own: Design["own"]): Adders {
  const { resolvedType, options, hasDefault, read, write } = slot.input;
  const type = resolvedType.nonNull;
  const method =
    type.kind === "object" && type.has(options.aggregatorMethod)
      ? type.methods.find(({ name, access }) => name === options.aggregatorMethod && access === "public")
      : undefined;
  // An immutable type gives its sum back, where a mutable one changes itself.
  const isSum = ({ returnsThis, resolvedReturnType }: Signature): boolean =>
    !returnsThis && resolvedReturnType === type;
  const givesSum = method?.signatures.some(isSum) ?? false;
  // Any other result could not be told from a sum at run time.
  const signatures = (method?.signatures ?? []).filter(
    (other) => !givesSum || isSum(other) || other.returnsThis || other.returnType === "void",
  );
  const [signature] = signatures;
  if (!method || !signature || signatures.every(({ parameters }) => parameters.length === 0)) return { methods: [] };

  const declare = ({ parameters }: Signature): string =>
    parameterList(parameters, ({ type: text }) => replaceThisType(text, product.thisType)).join(", ");
  const isPlain = signatures.length === 1 && signature.typeParameters.length === 0;
  const overloads = isPlain
    ? []
    : signatures.map((other) => `${angled(other.typeParameters.map(({ text }) => text))}(${declare(other)})`);
  const entryType = isPlain ? `[${declare(signature)}]` : "unknown[]";
  // Taken as a whole, an argument that was left out stays left out.
  const isFixed = isPlain && signature.parameters.every(({ optional, rest }) => !optional && !rest);
  const parameters = isFixed ? declare(signature) : `...args: ${entryType}`;
  const passed = isFixed ? signature.parameters.map(({ name }) => name).join(", ") : "...args";
  const callOn = (object: string, values: string): string => {
    if (isPlain) return `${method.on(object)}(${values})`;
    const isSure = !givesSum || signatures.every(isSum);
    const result = givesSum
      ? `${replaceThisType(type.text, product.thisType)}${isSure ? "" : " | undefined"}`
      : "unknown";
    return `(${method.on(object)} as (...args: unknown[]) => ${result})(${values})${isSure ? "" : ` ?? ${object}`}`;
  };
  const stored = property(`this.${own.inputs}`, slot.name);
  const addNow = `${givesSum ? `${stored} = ` : ""}${callOn(stored, passed)};`;
  const name = prefixed("add", slot.label);
  if (!(hasDefault || slot.fallback !== undefined) || !read || (givesSum && !write)) {
    const start = slot.fallback === undefined ? [] : [`${stored} ??= ${slot.fallback};`];
    const complaint = `throw new ${context.global("Error")}(${quote(`Call ${slot.setter}() before ${name}()`)});`;
    return { methods: [{ name, parameters, overloads, body: [...start, `if (!${stored}) ${complaint}`, addNow] }] };
  }
  const apply: Deferred["apply"] = (object, entries) => {
    const call = callOn(read(object), "...entry");
    const statement = givesSum && write ? write(object, call) : `${call};`;
    return `for (const entry of ${entries}) ${type === resolvedType ? "" : `if (${read(object)}) `}${statement}`;
  };
  const body = [`if (${stored}) ${addNow}`, `else ${property(`this.${own.added}`, slot.name)}.push([${passed}]);`];
  return { methods: [{ name, parameters, overloads, body }], deferred: { entryType, apply } };
}
