// Warns about comparisons that follow the rules of `equals`, but may not be what the user meant.
import type { Context, Field, ResolvedType } from "../../src/kit/index.js";
import { hasCallableMethod, shapeOf } from "../shared/types/shape.js";
import { isError } from "../shared/types/types.js";
import { reportTooLarge, searchFor, TOO_LARGE } from "../shared/types/walk.js";

// Built-in types whose content matters. For others, such as a promise or an element, identity is the only equality.
const BUILT_IN_DATA = ["Blob", "File", "FormData", "Headers"];

const findLackOfEquals = searchFor((type) => {
  if (type.builtIn) return BUILT_IN_DATA.includes(type.name ?? "") || isError(type);
  return type.isClass && shapeOf(type).kind === "instance" && !hasCallableMethod(type, "equals", type);
});

export function warnOfIdentity(context: Context, field: Field<{ allowIdentity: boolean }>, type: ResolvedType): void {
  const lacking = field.options.allowIdentity ? undefined : findLackOfEquals(type);
  if (!lacking) return;
  if (lacking === TOO_LARGE) return reportTooLarge(context, type, "equals", field);
  const name = lacking.name ?? "its class";
  const otherWay = lacking.builtIn ? "Leave it out with skip" : `Give ${name} an equals, as with @geci equals`;
  context.warning({
    code: "compared-by-identity",
    message: `In "${field.name}", ${name} has no equals, so two with the same content are not equal.`,
    remedy: `${otherWay}. If identity is meant, tag the field /** @geci equals allowIdentity */.`,
    at: field,
  });
}

export function warnOfGuessedHash({ target, warning }: Context): void {
  warning({
    code: "guessed-hash",
    message: `The generated hashCode may use fields that the hand-written ${target.name}.equals ignores, so equal objects may hash differently.`,
    remedy: 'Name the fields that equals compares, as in hashFilter="name ~ /^id$/", or write hashCode by hand.',
  });
}
