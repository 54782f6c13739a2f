import {
  isReference,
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
import { angled, arrayOf, block, parameterList } from "../shared/code/code.js";
import { mentionsThisType, type Collection } from "../shared/types/types.js";
import type { Design } from "./design.js";
import type { Options } from "./options.js";
import type { Product } from "./product.js";
import type { BuilderInput } from "./builder-input.js";

/** A builder method that sets an input or adds to it. */
export interface InputMethod {
  readonly name: string;
  readonly parameters: string;
  /** The overloads that callers see in place of `parameters`, each written as `<T>(a: T)`. */
  readonly overloads?: readonly string[];
  readonly body: readonly string[];
  /** A call of another builder method, whose result is returned in place of `this`. */
  readonly returns?: string;
}

/**
 * If the builder cannot reproduce an input's default, added entries wait until the object is built and has that
 * default. `apply` then writes the statement that adds them.
 */
interface Deferred {
  readonly entryType: string;
  readonly apply: (object: string, entries: string) => string;
}

export interface Adders {
  readonly methods: readonly InputMethod[];
  readonly deferred?: Deferred;
}

export function addersOf(
  context: Context<Options>,
  builderInput: BuilderInput,
  product: Product,
  { own, rebuild }: Pick<Design, "own" | "rebuild">,
): Adders {
  const { options, at } = builderInput.input;
  const adders = builderInput.collection
    ? collectionAdders(context, builderInput, builderInput.collection, product, own)
    : aggregateAdders(context, builderInput, product, own);
  if (
    options.singular !== undefined &&
    !adders.methods.some(({ name }) => name === prefixed(options.setterPrefix, options.singular ?? ""))
  ) {
    const message = `singular needs an array, set or map that the builder can add to, and "${builderInput.name}" is none.`;
    context.error({
      code: "option-conflict",
      message,
      remedy: 'Remove singular, or give the input a default="...".',
      at,
    });
  }
  if (!rebuild) return adders;
  // After toBuilder(), adding starts from what the object holds.
  const [stored, start] = [
    property(`this.${own.inputs}`, builderInput.name),
    property(`this.${own.start}`, builderInput.name),
  ];
  const first = `if (this.${own.start}?.${property("", builderInput.name).replace(/^\./, "")}) ${stored} ??= ${builderInput.copy(start, false)};`;
  return {
    ...adders,
    methods: adders.methods.map((method) => (method.returns ? method : { ...method, body: [first, ...method.body] })),
  };
}

/** The code of the collection that adding starts from. Returns undefined if the builder cannot reproduce it. */
function startOf(
  context: Context<Options>,
  builderInput: BuilderInput,
  collection: Collection,
  product: Product,
): string | undefined {
  const { hasDefault, initializer, foreign, read, write } = builderInput.input;
  const empty = builderInput.emptyCollection(collection);
  const start = builderInput.fallback ?? (hasDefault ? initializer : empty);
  if (start === undefined) return undefined;
  if (start === "null" || start === "undefined" || start === empty) return empty;
  // A collection literal means the same anywhere, unless its type arguments are another file's or `this`.
  const isTyped = start.includes("<") && (foreign || mentionsThisType(builderInput.input.field?.type ?? "unknown"));
  if (literalKindOf(start) === "collection" && !isTyped) return start;
  const isBound =
    usesInstance(start) ||
    [context.target.name, ...product.inputs.map(({ name }) => name)].some((name) => mentions(`(${start});`, name));
  if (builderInput.fallback === undefined && (foreign || isBound || (read && write))) return undefined;
  return builderInput.copy(builderInput.nullish ? `(${start}) ?? []` : start, false);
}

function collectionAdders(
  context: Context<Options>,
  builderInput: BuilderInput,
  collection: Collection,
  product: Product,
  own: Design["own"],
): Adders {
  const { name, input } = builderInput;
  const { read, write, options } = input;
  const [first = "", second = ""] = collection.types.map(({ text }) => text);
  const [stored, waiting] = [property(`this.${own.inputs}`, name), property(`this.${own.added}`, name)];
  const start = startOf(context, builderInput, collection, product);
  const isMap = collection.kind === "map";
  const deferred: Deferred | undefined =
    start === undefined && read && write
      ? {
          entryType: isMap ? `[${first}, ${second}]` : first,
          apply: (object, entries) => {
            const all = `[...${builderInput.nullish || !input.resolvedType.nonNull.accepts(input.resolvedType) ? `(${read(object)} ?? [])` : read(object)}, ...${entries}]`;
            return `if (${entries}.length > 0) ${write(object, collection.kind === "array" ? all : builderInput.copy(all, false))}`;
          },
        }
      : undefined;
  const clear: InputMethod = {
    name: prefixed("clear", builderInput.label),
    parameters: "",
    body: [],
    returns: `${property("this", builderInput.setter)}(${builderInput.emptyCollection(collection)})`,
  };
  if (start === undefined && !deferred) return { methods: [clear] };

  const add = {
    array: `${stored}.push(...items);`,
    set: `for (const item of items) ${stored}.add(item);`,
    map: `${stored}.set(key, value);`,
  };
  const adder: InputMethod = {
    name: prefixed(isMap ? "put" : "add", builderInput.label),
    parameters: isMap ? `key: ${first}, value: ${second}` : `...items: ${arrayOf(first)}`,
    body: deferred
      ? [`${waiting}.push(${isMap ? "[key, value]" : "...items"});`]
      : [`${stored} ??= ${start};`, add[collection.kind]],
  };
  const singular = (wanted: string): InputMethod => ({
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

/** The `addX` for an input whose type is not a collection, but has the method that `aggregatorMethod` names. */
function aggregateAdders(
  context: Context<Options>,
  builderInput: BuilderInput,
  product: Product,
  own: Design["own"],
): Adders {
  const { resolvedType, options, hasDefault, read, write } = builderInput.input;
  const type = resolvedType.nonNull;
  const method =
    type.kind === "object" && type.has(options.aggregatorMethod)
      ? type.methods.find(({ name, access }) => name === options.aggregatorMethod && access === "public")
      : undefined;
  // An immutable type's `add` returns a new value, while a mutable type's changes the object.
  const isNewValue = ({ returnsThis, resolvedReturnType }: Signature): boolean =>
    !returnsThis && resolvedReturnType === type;
  const returnsNewValue = method?.signatures.some(isNewValue) ?? false;
  // Skip overloads with any other result, which could be mistaken for the new value at run time.
  const signatures = (method?.signatures ?? []).filter(
    (other) => !returnsNewValue || isNewValue(other) || other.returnsThis || other.returnType === "void",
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
  // Optional arguments are passed on as a rest array, so that an omitted one stays omitted.
  const isFixed = isPlain && signature.parameters.every(({ optional, rest }) => !optional && !rest);
  const parameters = isFixed ? declare(signature) : `...args: ${entryType}`;
  const passed = isFixed ? signature.parameters.map(({ name }) => name).join(", ") : "...args";
  const callOn = (object: string, values: string): string => {
    if (isPlain) return `${method.on(object)}(${values})`;
    const isSure = !returnsNewValue || signatures.every(isNewValue);
    const result = returnsNewValue
      ? `${replaceThisType(type.text, product.thisType)}${isSure ? "" : " | undefined"}`
      : "unknown";
    return `(${method.on(object)} as (...args: unknown[]) => ${result})(${values})${isSure ? "" : ` ?? ${object}`}`;
  };
  const stored = property(`this.${own.inputs}`, builderInput.name);
  const addNow = `${returnsNewValue ? `${stored} = ` : ""}${callOn(stored, passed)};`;
  const name = prefixed("add", builderInput.label);
  if (!(hasDefault || builderInput.fallback !== undefined) || !read || (returnsNewValue && !write)) {
    const start = builderInput.fallback === undefined ? [] : [`${stored} ??= ${builderInput.fallback};`];
    const complaint = `throw new ${context.global("Error")}(${quote(`Call ${builderInput.setter}() before ${name}()`)});`;
    return { methods: [{ name, parameters, overloads, body: [...start, `if (!${stored}) ${complaint}`, addNow] }] };
  }
  const apply: Deferred["apply"] = (object, entries) => {
    const add = (held: string): string => {
      const call = callOn(held, "...entry");
      return returnsNewValue && write ? write(object, call) : `${call};`;
    };
    const head = `for (const entry of ${entries})`;
    if (type === resolvedType) return `${head} ${add(read(object))}`;
    if (isReference(read(object))) return `${head} if (${read(object)}) ${add(read(object))}`;
    // The compiler does not narrow the result of a getter method.
    const held = context.freeName("held", [object]);
    return block(head, `const ${held} = ${read(object)};`, `if (${held}) ${add(held)}`);
  };
  const body = [
    `if (${stored}) ${addNow}`,
    `else ${property(`this.${own.added}`, builderInput.name)}.push([${passed}]);`,
  ];
  return { methods: [{ name, parameters, overloads, body }], deferred: { entryType, apply } };
}
