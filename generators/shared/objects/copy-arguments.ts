// Works out the arguments with which a constructor reproduces an existing object.
import type { Complaint, Field, ResolvedType } from "../../../src/kit/index.js";
import { adapterBetween } from "./adapters.js";
import { readerForSetter } from "./accessors.js";
import { overlaps, reaches, type FieldAnalysis } from "./field-analysis.js";
import { inputsHookReader } from "./carrying.js";
import type { Input } from "./input.js";
import { readerOf, type Reader } from "./members.js";

export interface CopyArgument<Options> {
  /** Writes the argument, given the original object. Undefined if the argument is omitted. */
  readonly code: ((object: string) => string) | undefined;
  /** The field that the argument is read from. */
  readonly field?: Field<Options> | undefined;
  readonly type?: ResolvedType | undefined;
  /** Whether the argument is equivalent to the one that the original was constructed with. */
  readonly isFaithful: boolean;
}

/** Returns undefined if the constructor requires this input and its value cannot be read back from the object. */
export function copyArgumentFor<Options>(
  analysis: FieldAnalysis<Options>,
  input: Input<Options>,
): CopyArgument<Options> | undefined {
  const { target } = analysis.context;
  const { field, path, optional } = input;
  const from = (
    source: Field<Options> | undefined,
    reader: Reader | undefined,
    isFaithful: boolean,
  ): CopyArgument<Options> | undefined => {
    const adapt = reader && adapterBetween(analysis.context, reader.resolvedType, input.resolvedType, optional);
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
  const startsAnew = field && optional && ["fresh", "callback"].includes(analysis.roleOf(field));
  if (startsAnew || input.isBaseObject) return { code: undefined, isFaithful: true };
  if (analysis.callable.whole && input !== analysis.callable.whole) return { code: undefined, isFaithful: true };
  const setter = field && analysis.handlingOf(field) === "setter" ? analysis.setterOf(field) : undefined;
  const held = field && !setter ? inputsHookReader(analysis.context, field) : undefined;
  const own =
    (field && held && from(field, held, analysis.isKept(field))) ??
    (field && from(field, readerForSetter(target, field, setter), analysis.survives(field)));
  if (own && (own.isFaithful || !optional || !analysis.mayRejectOwnOutput(input))) return own;
  // The input is a key of an options object, and a field stores that whole object.
  if (!field && input.read) return { code: input.read, isFaithful: true };
  if (optional) return { code: undefined, isFaithful: false };

  const users = analysis.fields.filter((other) => other !== field && reaches(analysis.dependenciesOf(other), input));
  const isOnlyStored = !field || analysis.handlingOf(field) === "kept";
  const isSeen = !analysis.flow.unseen.some((other) => path !== undefined && overlaps(other, path));
  if (isOnlyStored && isSeen && users.length === 0 && !analysis.isChecked(input))
    return { code: () => "undefined as never", isFaithful: false };
  // As a last resort, pass a derived field of the right type. The fields computed from it are overwritten later.
  return users.map((other) => from(other, readerOf(target, other), false)).find(Boolean);
}

export const checkedTwice = ({ name, at }: Input<unknown>, way: string): Complaint => ({
  code: "checked-twice",
  message: `The constructor checks "${name}" and may then change it. Given the changed value, it may throw.`,
  remedy: `${way}. Or do the checking and changing in a static method, and name that with factory="...".`,
  at,
});
