// The inputs that no constructor takes, and that are set on the object once it exists.
import { prefixed, type Context, type Field } from "../../src/kit/index.js";
import type { Call } from "./call.js";
import { inputFrom, type Input } from "./input.js";
import { assignment, getterOf, readerOf, setterOf, type Reader, type Writer } from "./members.js";
import { alternatives, includesKind, isOpen } from "../shape/types.js";

const isUnset = (field: Field): boolean => !field.initialized && !field.optional && !field.abstract;

/** `readonly kind = "circle"` has one possible value, so nothing is left to give. */
export const isConstant = ({ readonly, initialized, resolvedType }: Field): boolean =>
  readonly && initialized && alternatives(resolvedType).length === 1 && resolvedType.value !== undefined;

export function assignedInputs<Options>(
  context: Context<Options>,
  call: Call<Options>,
  place: "constructor" | "outside" | "forced",
): Input<Options>[] {
  const { target } = context;
  const selected = new Set(context.fields);
  const isTaken = (name: string): boolean => call.inputs.some((input) => input.name === name);
  const rest = target.fields.filter(
    (field) => !field.static && !field.abstract && !call.filled.includes(field) && !isTaken(field.publicName),
  );
  const fromFields = rest.flatMap((field): Input<Options>[] => {
    const isOwn = place === "constructor" && !field.inherited && !field.ambient;
    const input = { ...inputFrom(field, field.options), field, foreign: field.inherited || target.imported };
    if (isOwn && field.initializer === undefined) Object.assign(input, { optional: field.optional, hasDefault: false });
    // The compiler insists that a constructor sets it, even where it is left out.
    const mustBeSet = isOwn && !input.optional && !field.definite;
    if (!selected.has(field)) return mustBeSet ? [{ ...input, skipped: true }] : [];
    if (isConstant(field)) return [];
    const reader = readerOf(target, field);
    const setter = field.readonly || mustBeSet ? undefined : setterOf(target, field.publicName, !field.reachable);
    if (setter) return [{ ...input, ...throughSetter(setter, reader) }];
    if (field.reachable && !field.readonly)
      return [{ ...input, read: reader?.code, write: (object, value) => `${field.on(object)} = ${value};` }];
    if (field.reachable && isOwn) return [{ ...input, read: reader?.code }];
    if (field.reachable && place === "forced" && !field.derived)
      return [{ ...input, read: reader?.code, write: (object, value) => assignment(context, field, object, value) }];
    reportUnassignable(context, field);
    return [];
  });
  return [
    ...fromFields,
    ...ambientSetters(context).filter(
      ({ name }) => !isTaken(name) && !target.fields.some(({ publicName }) => publicName === name),
    ),
  ];
}

function throughSetter(
  setter: Writer,
  reader: Reader | undefined,
): Pick<Input<unknown>, "type" | "resolvedType" | "admitsUndefined" | "read" | "write"> {
  const { type, resolvedType, code: write } = setter;
  const read =
    reader &&
    resolvedType.accepts(includesKind(reader.resolvedType, "null") ? reader.resolvedType : reader.resolvedType.nonNull)
      ? reader.code
      : undefined;
  return {
    type,
    resolvedType,
    write,
    read,
    admitsUndefined: isOpen(resolvedType) || includesKind(resolvedType, "undefined"),
  };
}

/** A declaration file hides `#private` fields, so there a getter with a setter stands for one. */
function ambientSetters<Options>({ target, options }: Context<Options>): Input<Options>[] {
  const members = [...target.accessors, ...target.methods.filter(({ name }) => /^set\p{Lu}/u.test(name))];
  return members.flatMap((member) => {
    const name = member.kind === "field" ? member.name : member.name.charAt(3).toLowerCase() + member.name.slice(4);
    const isCandidate = member.ambient && (member.kind === "field" || prefixed("set", name) === member.name);
    const setter = isCandidate ? setterOf(target, name, true) : undefined;
    const reader = setter && (member.kind === "field" ? readerOf(target, member) : getterOf(target, name));
    if (!setter || !reader) return [];
    const facts = { optional: true, hasDefault: true, initializer: undefined, skipped: false, foreign: true };
    return [{ name, doc: member.doc, at: member, options, ...facts, ...throughSetter(setter, reader) }];
  });
}

/** A field that its own class fills is in good hands. Any other that cannot be set is an error. */
function reportUnassignable({ target, error, warning }: Context, field: Field): void {
  const { name, declaringClass, reachable, access } = field;
  const cause = reachable
    ? `"${name}" is readonly, and the constructor does not take it`
    : `"${name}" is ${access} in ${declaringClass}, which has no constructor parameter or setter for it`;
  const remedy = `Pass it through the constructor${reachable ? "" : " or a setter"}, or leave it out with skip or filter="!name ~ /^${name.replace("$", "\\$")}$/".`;
  if (isUnset(field) || field.tagged)
    error({ code: "unreachable", message: `This cannot be set: ${cause}.`, remedy, at: field });
  else if (!reachable && !field.readonly && !target.imported && !field.ambient) {
    warning({
      code: "unreachable",
      message: `This keeps the value that ${declaringClass} gives it: ${cause}.`,
      remedy,
      at: field,
    });
  }
}

/** An initialiser runs before any input is assigned, so it sees the other field's default and not what was given. */
export function warnOfEarlyInitializers(
  { target, warning }: Context,
  assigned: readonly Input<unknown>[],
  counts: (field: Field) => boolean = () => true,
): void {
  for (const field of target.fields.filter(
    (other) => !other.static && !other.holdsFunction && /\bthis\b/.test(other.initializer ?? "") && counts(other),
  )) {
    const reads = new Set(field.initializer?.replace(/(?:=>|\bfunction\b)[^]*/, "").match(/\bthis\.#?[\w$]+/g));
    const input = assigned.find((other) => other.field && reads.has(other.field.on("this")));
    const message = `"${field.name}" is worked out before "${input?.name}" is given its value.`;
    if (input)
      warning({
        code: "early-initializer",
        message,
        remedy: "Make it a getter, or set both in a constructor of your own.",
        at: field,
      });
  }
}
