// Tells the members of a union apart at run time, as the `cases` of a `CopyPlan` do.
import { capitalize, quote, type Field, type ResolvedType } from "../../src/kit/index.js";
import { shapeOf } from "../shared/types/shape.js";
import { alternatives } from "../shared/types/types.js";

/** What `Object.prototype.toString` calls its values. */
function classOf(type: ResolvedType): string {
  const { kind } = shapeOf(type);
  if (["array", "set", "map", "date"].includes(kind)) return capitalize(kind);
  return kind === "tuple" ? "Array" : kind === "function" || kind === "typedArray" ? kind : "Object";
}

function literalsOf(field: Field | undefined): string[] | undefined {
  const values = field && !field.optional ? alternatives(field.resolvedType).map(({ value }) => value) : [undefined];
  if (values.some((value) => value === undefined || typeof value === "bigint")) return undefined;
  return values.map((value) => (typeof value === "string" ? quote(value) : String(value)));
}

/** The entries of a case that `member` meets and none of `others` does, if there is one. */
export function caseFor(member: ResolvedType, others: readonly ResolvedType[]): string | undefined {
  const is = `is: ${quote(classOf(member))}`;
  const rivals = others.filter((other) => classOf(other) === classOf(member));
  if (rivals.length === 0) return is;
  if (classOf(member) !== "Object") return undefined;
  const required = member.fields.filter(({ optional, key }) => !optional && !key.startsWith("["));
  for (const field of required) {
    const own = literalsOf(field);
    const differs = (rival: ResolvedType): boolean => {
      const theirs = rival.fields.find(({ name }) => name === field.name);
      return theirs ? literalsOf(theirs)?.every((value) => !own?.includes(value)) === true : !rival.indexed;
    };
    if (own && rivals.every(differs)) return `${is}, has: ${quote(field.name)}, oneOf: [${own.join(", ")}]`;
  }
  const unique = required.find(({ name }) => rivals.every((rival) => !rival.has(name) && !rival.indexed));
  return unique && `${is}, has: ${quote(unique.name)}`;
}
