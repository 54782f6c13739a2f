// What a forwarder does with a result of the type `this`: the wrapper stands for it.
import { quote, type Context, type ResolvedType, type Signature } from "../../src/kit/index.js";
import { block, when } from "../shared/code/code.js";
import { primitiveOf } from "../shared/types/shape.js";
import { alternatives } from "../shared/types/types.js";
import { isSet } from "../shared/types/value-code.js";
import type { Member, Wrapper } from "./forwarding.js";
import { promisedBy } from "./hooks.js";

/** A result that is the object itself: perhaps in a promise, perhaps beside primitives. */
export interface OwnResult {
  /** As the wrapper declares it. */
  readonly type: string;
  readonly isPromised: boolean;
  readonly others: readonly ResolvedType[];
}

/** A copy has the type `this` too, but is another object. */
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

// A method with no parameters that gives another object may be a copy or a step, and only its name can say which.
const COPIES = /clone|copy(?!Within)|duplicate|fork/i;

/**
 * The statements that return the wrapper for the result of `call`, which is given the code for the object. The wrapper can
 * stand for another object than its field's only by taking that object, or by wrapping it anew.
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
  // A getter may give another object each time, and a field may have changed by the time that a promise is kept.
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
  // A test's stand-in for the field often returns nothing.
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
