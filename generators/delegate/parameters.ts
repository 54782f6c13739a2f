import type { Context, Parameter, Signature } from "../../src/kit/index.js";
import { parameterList } from "../shared/code/code.js";
import { includesKind } from "../shared/types/types.js";

export const takesAnything = ({ resolvedType }: Parameter): boolean => includesKind(resolvedType, "unknown", "any");

/** Declares a forwarder's parameters. If it `compares`, as `equals` does, the first one also takes a wrapper. */
export function parametersOf({ target }: Context, { parameters }: Signature, compares: boolean): string[] {
  return parameterList(parameters, (parameter) => {
    const { type, rest, resolvedType } = parameter;
    if (compares && parameter === parameters[0] && !rest && !takesAnything(parameter))
      return `${type} | ${target.reference ? target.type : "this"}`;
    // `unknown` accepts the same arguments as `any`, and linters object to `any`.
    const isAny = (rest ? resolvedType.arguments[0] : resolvedType)?.kind === "any" && resolvedType.kind !== "tuple";
    return isAny && ["any", "any[]"].includes(type) ? type.replace("any", "unknown") : type;
  });
}
