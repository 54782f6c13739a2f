// Shared by the generators that write functions for an interface or a type alias.
import { prefixed, type Context, type ResolvedType } from "../../../src/kit/index.js";
import { angled, declarationsOf, uncapitalize } from "../code/code.js";

/** `userToMap` for `User` and `toMap`. */
export const functionName = (typeName: string, verb: string): string => prefixed(uncapitalize(typeName), verb);

/** The type that a region's functions are for. */
export interface Data {
  readonly type: ResolvedType;
  readonly text: string;
  /** Writes `export function name<T>`, up to the parameters. */
  readonly head: (name: string) => string;
  /** "export " or "". */
  readonly exported: string;
}

/** Reports an error and returns undefined if the target is not an interface or a type alias. */
export function dataOf(
  { target, region, error }: Context,
  generator: string,
  isExported = target.exported && region.canExport,
): Data | undefined {
  if (target.kind !== "interface" && target.kind !== "type") {
    error({
      code: "wrong-target",
      message: `${generator} writes functions for an interface or a type alias, and ${target.name} is a ${target.kind}.`,
      remedy: "A class gets members: put the tag on the class itself.",
    });
    return undefined;
  }
  const { defaultType } = target;
  const exported = isExported ? "export " : "";
  return {
    type: defaultType ?? target.resolvedType,
    text: defaultType ? target.name : target.type,
    head: (name) => `${exported}function ${name}${defaultType ? "" : angled(declarationsOf(target.typeParameters))}`,
    exported,
  };
}
