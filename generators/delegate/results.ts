// Forwards a method that returns `this`, so that the wrapper returns itself and not the inner object.
import { quote, type Context, type ResolvedType, type Signature } from "../../src/kit/index.js";
import { block, when } from "../shared/code/code.js";
import { primitiveOf } from "../shared/types/shape.js";
import { alternatives } from "../shared/types/types.js";
import { isSet } from "../shared/types/value-code.js";
import type { Member, Wrapper } from "./forwarding.js";
import { promisedBy } from "./hooks.js";

/** A result of the type `this`, perhaps in a promise or in a union with primitives. */
export interface OwnResult {
  /** The return type that the wrapper declares. */
  readonly type: string;
  readonly isPromised: boolean;
  readonly others: readonly ResolvedType[];
}

/** Whether a method seems to return a copy, which has the type `this` but is another object. */
function makesCopy({ generatedBy = "", ambient, node }: Member): boolean {
  if (generatedBy) return ["cloner", "record"].includes(generatedBy);
  const reads = (ambient ? [] : (node?.getDescendants() ?? [])).filter(
    (part) => part.getKindName() === "PropertyAccessExpression",
  );
  return reads.some((read) => ["this.constructor", "Object.create"].includes(read.getText()));
}

export function ownResultOf(member: Member, signature: Signature): OwnResult | undefined {
  const declared = signature.declaredReturnType;
  const promised = promisedBy(declared);
  const others = alternatives(promised ?? declared).filter(({ isThis }) => !isThis);
  const isOwn = others.length < alternatives(promised ?? declared).length && others.every(primitiveOf);
  if (!isOwn || makesCopy(member)) return undefined;
  const type = ["this", ...others.map(({ text }) => text)].join(" | ");
  return { type: promised ? `${declared.name}<${type}>` : type, isPromised: promised !== undefined, others };
}

// Only its name tells whether a method returns a copy, or the next value for the wrapper to hold.
const COPIES = /clone|copy(?!Within)|duplicate|fork/i;

/**
 * Writes the statements that make the call and return the wrapper. If the call returns another object, they wrap it
 * with `rewrap`, store it in the field, or throw.
 */
export function returnWrapper(
  context: Context,
  { destination, hooks }: Pick<Wrapper, "destination" | "hooks">,
  name: string,
  call: (object: string) => string,
  {
    isPromised,
    others,
    isTyped = true,
    taken,
  }: Omit<OwnResult, "type"> & { isTyped?: boolean; taken: readonly string[] },
): string[] {
  const { global, freeName } = context;
  const { stored } = destination;
  // Read the object once: a getter may return another each time, and a field may change before a promise resolves.
  const object = stored && !isPromised ? destination.code("this") : freeName("inner", taken);
  const result = freeName("result", taken);
  const follows = stored && !stored.readonly && !stored.static && !COPIES.test(name);
  const value = isTyped ? result : `${result} as never`;
  const complaint = `${name}() returned another object, which "${destination.name}" cannot take. Write ${name}() by hand.`;
  const { rewrap } = hooks;
  const otherwise = rewrap
    ? `return ${rewrap.method.on("this")}(${value})${rewrap.signature.returnsThis ? "" : " as this"};`
    : follows
      ? `${destination.code("this")} = ${value};`
      : `throw new ${global("TypeError")}(${quote(complaint)});`;
  const isUsed = others.length > 0 || rewrap !== undefined || follows === true;
  const isPrimitive = [
    `typeof ${result} !== "object"`,
    ...(!isTyped || others.some(({ kind }) => kind === "null") ? [`${result} === null`] : []),
  ];
  // A mock of the inner object often returns nothing, so allow that.
  const isThere = others.length > 0 ? [] : [isTyped && isUsed ? isSet(context, result) : result];
  const handling = [
    ...(others.length > 0 ? [when(isPrimitive.join(" || "), `return ${result};`)] : []),
    when([...isThere, `${result} !== ${object}`].join(" && "), otherwise),
    "return this;",
  ];
  const declared = isTyped && isUsed ? result : `${result}: unknown`;
  const start = object === destination.code("this") ? [] : [`const ${object} = ${destination.code("this")};`];
  if (!isPromised) return [...start, `const ${declared} = ${call(object)};`, ...handling];
  const promise = isTyped ? call(object) : `(${call(object)} as PromiseLike<unknown>)`;
  return [...start, `${block(`return ${promise}.then((${declared}) =>`, handling)});`];
}
