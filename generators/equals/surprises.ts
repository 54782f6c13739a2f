// What is right by the rules of equals, but may not be what was meant.
import type { Context, Field, ResolvedType } from "../../src/kit/index.js";
import { isTextual, typesWithin } from "../shared/types/inspection.js";
import { offers } from "../shared/types/shape.js";

// Other built-ins, such as a promise, a weak map or an element, have no sameness but identity.
const BUILT_IN_DATA = /^(?:\w*Error|Blob|File|FormData|Headers)$/;

function lacksEquals(type: ResolvedType): boolean {
  if (type.builtIn) return BUILT_IN_DATA.test(type.name ?? "");
  return type.isClass && !isTextual(type) && !offers(type, "equals", type);
}

export function warnOfIdentity(
  { warning }: Context,
  field: Field<{ allowIdentity: boolean }>,
  type: ResolvedType,
): void {
  const lacking = field.options.allowIdentity ? undefined : typesWithin(type).find(lacksEquals);
  if (!lacking) return;
  const name = lacking.name ?? "its class";
  const otherWay = lacking.builtIn ? "Leave it out with skip" : `Give ${name} an equals, as with @geci equals`;
  warning({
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
