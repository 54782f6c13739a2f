// A static method that makes instances in the constructor's place.
import {
  property,
  type Context,
  type Method,
  type ResolvedType,
  type Signature,
  type Target,
} from "../../../src/kit/index.js";
import { typeArguments } from "../code/code.js";
import { offers } from "../types/shape.js";
import { alternatives } from "../types/types.js";
import { callOf, chooseOverload } from "./call.js";
import type { DuplicateSettings } from "./duplicate.js";
import { methodNamed } from "./named-method.js";

export const FACTORY_OPTION = {
  type: "string",
  on: "target",
  doc: "A static method to call in place of the constructor. Empty says that there is none.",
} as const;

export const UNWRAP_OPTION = {
  type: "string",
  on: "target",
  doc: "Where the factory gives a result: a method of that, or else a function in scope, that gives the instance or throws.",
} as const;

/** The method that the option names. Where it names none and one looks as if it should be named, that is a warning. */
export function factoryOf<Options>(context: Context<Options>, name: string | undefined): Method<Options> | undefined {
  if (name === undefined && !context.target.imported) warnOfUnusedFactory(context);
  if (name === undefined || name === "") return undefined;
  return methodNamed(
    context,
    context.target.methods.filter((method) => method.static),
    "factory",
    name,
  );
}

const isInstance = (type: ResolvedType, { name }: Target): boolean => type.isClass && type.name === name;

/** Whether it is the instance, or something like `Result<Title>` or `Title | Failure`. */
function yieldsInstance(type: ResolvedType, target: Target): boolean {
  const isCollection = type.builtIn && type.aliasArguments.length === 0;
  const inner = isCollection
    ? []
    : [...type.parts, ...[type, ...type.parts].flatMap((part) => [...part.arguments, ...part.aliasArguments])];
  return [type, ...inner].some((part) => isInstance(part, target));
}

/** The public static methods that make an instance of what they are given. */
export const likelyFactories = (target: Target): Method[] =>
  target.writtenMethods.filter(
    ({ static: isStatic, access, signatures }) =>
      isStatic &&
      access === "public" &&
      signatures.some(
        ({ parameters, resolvedReturnType }) => parameters.length > 0 && yieldsInstance(resolvedReturnType, target),
      ),
  );

export function warnOfUnusedFactory({ target, warning }: Context): void {
  const isHidden = target.constructors.some(
    ({ access, generatedBy, inherited }) => access === "private" && !generatedBy && !inherited,
  );
  const likely = isHidden && !target.imported ? likelyFactories(target) : [];
  const isWrapped = ({ signatures: [first] }: Method): boolean =>
    !first || !isInstance(first.resolvedReturnType, target);
  const options = likely.map((method) => `factory="${method.name}"${isWrapped(method) ? ' unwrap="..."' : ""}`);
  if (likely.length > 0)
    warning({
      code: "unused-factory",
      message: `${target.name} has a private constructor, and this goes past whatever ${likely.map((method) => `${method.name}()`).join(" or ")} checks.`,
      remedy: `Go through it with ${options.join(" or ")}, or past it with factory="".`,
    });
}

/** The code that gets the instance out of what a factory gives. Nothing where `unwrap` is not set, or is not needed. */
export function unwrapping(
  context: Context,
  { resolvedReturnType: made, returnType }: Signature,
): ((result: string) => string) | undefined {
  const { target, typeNamed, importValue, error } = context;
  const { unwrap } = context.options as { unwrap?: string };
  if (!unwrap || isInstance(made, target)) return undefined;
  if (alternatives(made).every((part) => offers(part, unwrap))) return (result) => `${property(result, unwrap)}()`;
  if (typeNamed(`typeof ${unwrap}`)?.signatures.some(({ parameters }) => parameters.length > 0))
    return (result) => `${unwrap.replace(/^[^.]+/, (root) => importValue(root))}(${result})`;
  error({
    code: "unknown-method",
    message: `unwrap="${unwrap}" names no method of ${returnType}, and no function here.`,
    remedy: `It needs ${unwrap}(): ${target.name} on the result, or a function ${unwrap}(result): ${target.name}, which throws for a failure.`,
    option: "unwrap",
  });
  return (result) => result;
}

export function checkGivesInstance({ target, error }: Context, method: Method, signature: Signature): void {
  if (isInstance(signature.resolvedReturnType, target)) return;
  error({
    code: "option-conflict",
    message: `The factory ${target.name}.${method.name} must give a ${target.name} here, and gives ${signature.returnType}.`,
    remedy:
      'Say how to get the instance out of that with unwrap="...", name one that throws where it fails, or set factory="".',
    option: "factory",
  });
}

/** The factory as the way in for a copy's changed values. */
export function factoryEntryPoint<Options>(
  context: Context<Options>,
  method: Method<Options> | undefined,
): DuplicateSettings<Options>["factory"] {
  const { target } = context;
  const signature = method && chooseOverload(context, method.signatures, `The factory ${method.name}`);
  if (!method || !signature) return undefined;
  const { typeParameters } = signature;
  const unwrap = unwrapping(context, signature);
  if (!unwrap) checkGivesInstance(context, method, signature);
  const isAlike = typeArguments(typeParameters) === typeArguments(target.typeParameters);
  return {
    call: { ...callOf(context, signature), isFactory: true, checksAll: true },
    unwrap,
    callee: method.on(target.name) + (isAlike ? typeArguments(typeParameters) : ""),
  };
}
