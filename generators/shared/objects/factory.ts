// The `factory` and `unwrap` options: a static method that creates instances in place of the constructor.
import {
  property,
  type Context,
  type Method,
  type ResolvedType,
  type Signature,
  type Target,
} from "../../../src/kit/index.js";
import { typeArguments } from "../code/code.js";
import { hasCallableMethod } from "../types/shape.js";
import { alternatives } from "../types/types.js";
import { callableOf, chooseOverload } from "./callable.js";
import type { DuplicateSettings } from "./duplicate.js";
import { methodNamed } from "./named-method.js";

export const FACTORY_OPTION = {
  type: "string",
  on: "target",
  doc: "A static method to call in place of the constructor. An empty string means the constructor, with no warning.",
} as const;

export const UNWRAP_OPTION = {
  type: "string",
  on: "target",
  doc: "If the factory returns a wrapper such as `Result`: a method of it, or a function in scope, that returns the instance or throws.",
} as const;

/** Finds the method that `factory` names. If the option is unset and the class seems to have a factory, warns. */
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

/** Whether the type is the target class, or a wrapper such as `Result<Title>` or `Title | Failure`. */
function yieldsInstance(type: ResolvedType, target: Target): boolean {
  const isCollection = type.builtIn && type.aliasArguments.length === 0;
  const inner = isCollection
    ? []
    : [...type.parts, ...[type, ...type.parts].flatMap((part) => [...part.arguments, ...part.aliasArguments])];
  return [type, ...inner].some((part) => isInstance(part, target));
}

/** The public static methods that take arguments and return an instance, perhaps wrapped. */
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

/** Writes the code that takes the instance out of a factory's result. Undefined if `unwrap` is unset or needless. */
export function unwrapping(
  context: Context,
  { resolvedReturnType: made, returnType }: Signature,
): ((result: string) => string) | undefined {
  const { target, typeNamed, importValue, error } = context;
  const { unwrap } = context.options as { unwrap?: string };
  if (!unwrap || isInstance(made, target)) return undefined;
  if (alternatives(made).every((part) => hasCallableMethod(part, unwrap)))
    return (result) => `${property(result, unwrap)}()`;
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
    message: `The factory ${target.name}.${method.name} returns ${signature.returnType}, and an instance of ${target.name} is needed.`,
    remedy:
      'Set unwrap="..." to the method or function that takes the instance out of that result. Or name a factory that throws if it fails.',
    option: "factory",
  });
}

/** Describes the factory as the callable that a copy's changed values go through. */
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
    call: { ...callableOf(context, signature), isFactory: true, checksAll: true },
    unwrap,
    callee: method.on(target.name) + (isAlike ? typeArguments(typeParameters) : ""),
  };
}
