// A static method that makes instances in the constructor's place.
import type { Context, Method } from "../../../src/kit/index.js";
import { typeArguments } from "../code/code.js";
import { callOf, chooseOverload } from "./call.js";
import type { Settings } from "./duplicate.js";
import { methodNamed } from "./named-method.js";

export const FACTORY_OPTION = {
  type: "string",
  on: "target",
  doc: "A static method to call in place of the constructor. Empty says that there is none.",
} as const;

/** The method that the option names. Where it names none and one looks as if it should be named, that is a warning. */
export function factoryOf<Options>(context: Context<Options>, name: string | undefined): Method<Options> | undefined {
  const { target, warning } = context;
  const statics = (): Method<Options>[] => target.methods.filter((method) => method.static);
  if (name !== undefined) return name === "" ? undefined : methodNamed(context, statics(), "factory", name);
  const isHidden =
    !target.imported &&
    target.constructors.some(
      ({ access, generatedBy, inherited }) => access === "private" && !generatedBy && !inherited,
    );
  const likely = (isHidden ? statics() : []).filter(
    ({ generatedBy, access, signatures }) =>
      !generatedBy &&
      access === "public" &&
      signatures.some(
        ({ parameters, resolvedReturnType }) =>
          parameters.length > 0 && resolvedReturnType.isClass && resolvedReturnType.name === target.name,
      ),
  );
  if (likely.length > 0) {
    warning({
      code: "unused-factory",
      message: `${target.name} has a private constructor, and this goes past whatever ${likely.map((method) => `${method.name}()`).join(" or ")} checks.`,
      remedy: `Go through it with ${likely.map((method) => `factory="${method.name}"`).join(" or ")}, or past it with factory="".`,
    });
  }
  return undefined;
}

/** The factory as the way in for a copy's changed values. */
export function factoryDoor<Options>(
  context: Context<Options>,
  method: Method<Options> | undefined,
): Settings<Options>["factory"] {
  const { target } = context;
  const signature = method && chooseOverload(context, method.signatures, `The factory ${method.name}`);
  if (!method || !signature) return undefined;
  const { resolvedReturnType: made, typeParameters } = signature;
  if (!made.isClass || made.name !== target.name) {
    const message = `factory="${method.name}" must give a ${target.name} for a copy to take its values from, and gives ${signature.returnType}.`;
    context.error({
      code: "option-conflict",
      message,
      remedy: 'Name one that throws where it fails, or set factory="".',
      option: "factory",
    });
  }
  const isAlike = typeArguments(typeParameters) === typeArguments(target.typeParameters);
  return {
    call: { ...callOf(context, signature), isFactory: true, checksAll: true },
    callee: method.on(target.name) + (isAlike ? typeArguments(typeParameters) : ""),
  };
}
