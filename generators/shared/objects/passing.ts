// What to give a constructor that is to make an object like one that is there.
import type { Complaint, Field, ResolvedType } from "../../../src/kit/index.js";
import { collectionOf } from "../types/types.js";
import { readerForSetter } from "./accessors.js";
import { overlaps, reaches, type Account } from "./account.js";
import { heldReaderOf } from "./carrying.js";
import type { Input } from "./input.js";
import { readerOf, type Reader } from "./members.js";

export interface Passing<Options> {
  /** Nothing where the input is left out. */
  readonly code: ((object: string) => string) | undefined;
  /** The field that it is read from. */
  readonly field?: Field<Options> | undefined;
  readonly type?: ResolvedType | undefined;
  /** Whether the constructor then has what the original's had, or as good. */
  readonly isFaithful: boolean;
}

/** Turns a value of one type into one that another takes, where nothing is lost by it. */
export function bridge(
  from: ResolvedType,
  to: ResolvedType,
  isOptional = false,
): ((code: string) => string) | undefined {
  if (to.accepts(from) || (isOptional && !from.parts.some(({ kind }) => kind === "null") && to.accepts(from.nonNull)))
    return (code) => code;
  const [given, wanted] = [collectionOf(from), collectionOf(to.nonNull)];
  const [item, wantedItem] = [given?.types[0], wanted?.types[0]];
  const isList = given?.kind !== "map" && wanted?.kind === "array" && item && wantedItem?.accepts(item);
  return isList ? (code) => `[...${code}]` : undefined;
}

/** Nothing where the constructor needs something that the object no longer has. */
export function passingOf<Options>(account: Account<Options>, input: Input<Options>): Passing<Options> | undefined {
  const { target } = account.context;
  const { field, path, optional } = input;
  const from = (
    source: Field<Options> | undefined,
    reader: Reader | undefined,
    isFaithful: boolean,
  ): Passing<Options> | undefined => {
    const adapt = reader && bridge(reader.resolvedType, input.resolvedType, optional);
    const isAsItIs = adapt?.("") === "";
    return (
      adapt && {
        code: (object) => adapt(reader.code(object)),
        field: source,
        type: isAsItIs ? reader.resolvedType : undefined,
        isFaithful,
      }
    );
  };
  const startsAnew = field && optional && ["fresh", "callback"].includes(account.roleOf(field));
  if (startsAnew || input.underlies) return { code: undefined, isFaithful: true };
  if (account.call.whole && input !== account.call.whole) return { code: undefined, isFaithful: true };
  const setter = field && account.arrivalOf(field) === "setter" ? account.setterOf(field) : undefined;
  const held = field && !setter ? heldReaderOf(account.context, field) : undefined;
  const own =
    (field && held && from(field, held, account.isKept(field))) ??
    (field && from(field, readerForSetter(target, field, setter), account.survives(field)));
  if (own && (own.isFaithful || !optional || !account.mayRefuseItsOwn(input))) return own;
  // A key of an options object that a field keeps whole.
  if (!field && input.read) return { code: input.read, isFaithful: true };
  if (optional) return { code: undefined, isFaithful: false };

  const users = account.fields.filter((other) => other !== field && reaches(account.upstreamOf(other), input));
  const isOnlyStored = !field || account.arrivalOf(field) === "kept";
  const isSeen = !account.flow.unseen.some((other) => path !== undefined && overlaps(other, path));
  if (isOnlyStored && isSeen && users.length === 0 && !account.isChecked(input))
    return { code: () => "undefined as never", isFaithful: false };
  // Something of the right type, made from it. What the constructor makes of that is replaced afterwards.
  return users.map((other) => from(other, readerOf(target, other), false)).find(Boolean);
}

export const checkedTwice = ({ name, at }: Input<unknown>, way: string): Complaint => ({
  code: "checked-twice",
  message: `The constructor checks "${name}" and then changes it. Given what it made of it, it may throw.`,
  remedy: `${way}. Or do the checking and changing in a static method, and name that with factory="...".`,
  at,
});
