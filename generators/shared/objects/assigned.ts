// Finds the inputs that the constructor does not take, and that are assigned once the object exists.
import { prefixed, replaceThisType, type Context, type Field } from "../../../src/kit/index.js";
import { includesKind, isNarrower, isOpen } from "../types/types.js";
import { readerForSetter } from "./accessors.js";
import type { FieldAnalysis } from "./field-analysis.js";
import { inputFrom, type Input } from "./input.js";
import { assignment, getterOf, isConstant, readerOf, setterOf, type Reader, type Writer } from "./members.js";

interface Place<Options> {
  readonly isInConstructor: boolean;
  /** Whether to set a field even though it is readonly. */
  readonly forces: (field: Field<Options>, analysis: FieldAnalysis<Options>) => boolean;
}

export function assignedInputs<Options>(
  context: Context<Options>,
  analysis: FieldAnalysis<Options>,
  { isInConstructor, forces }: Place<Options>,
): Input<Options>[] {
  const { target } = context;
  const { callable } = analysis;
  const selected = new Set(context.fields);
  const isTaken = (name: string): boolean => callable.inputs.some((input) => input.name === name);
  const rest = target.fields.filter(
    (field) => !field.static && !field.abstract && !callable.filled.includes(field) && !isTaken(field.publicName),
  );
  const fromFields = rest.flatMap((field): Input<Options>[] => {
    const isOwn = isInConstructor && !field.inherited && !field.ambient;
    const input = Object.assign(inputFrom(field, field.options), {
      field,
      foreign: field.inherited || target.imported,
    });
    if (isOwn && field.initializer === undefined) Object.assign(input, { optional: field.optional, hasDefault: false });
    // The field is set during construction, perhaps by a method, so the input is optional.
    else if (!input.optional && analysis.originOf(field)) Object.assign(input, { optional: true, hasDefault: true });
    const writer = analysis.writerOf(field);
    // A cache starts as `undefined`, and so does a field whose setter does not take that.
    const startsUnset = field.transient || (writer && isNarrower(writer.resolvedType, field.resolvedType));
    if (startsUnset && includesKind(field.resolvedType, "undefined")) Object.assign(input, { optional: true });
    // The compiler requires the constructor to set such a field, even if the filter leaves it out.
    const mustBeSet = isOwn && !input.optional && !field.definite;
    if (!selected.has(field)) return mustBeSet ? [{ ...input, skipped: true }] : [];
    if (isConstant(field) || analysis.fixedValueOf(field) !== undefined) return [];
    const own = analysis.setterOf(field);
    const read = readerOf(target, field)?.code;
    if (writer) {
      const written = throughSetter(writer, readerForSetter(target, field, own));
      // The compiler does not see that a setter gives the field its value.
      const write: Input<Options>["write"] = mustBeSet
        ? (object, value) => `${field.on(object)} = undefined as never;\n${writer.code(object, value)}`
        : written.write;
      return [{ ...input, ...written, write, throughSetter: own !== undefined }];
    }
    if (field.reachable && !field.readonly)
      return [{ read, write: (object, value) => `${field.on(object)} = ${value};`, ...input }];
    if (field.reachable && isOwn) return [{ ...input, read }];
    if (field.reachable && forces(field, analysis))
      return [{ ...input, read, write: (object, value) => assignment(context, field, object, value) }];
    if (!field.readonly || !analysis.isDerived(field)) reportUnassignable(context, field, !input.optional);
    return [];
  });
  const fromSetters = ambientSetters(context).filter(
    ({ name }) => !isTaken(name) && !target.fields.some(({ publicName }) => publicName === name),
  );
  // No constructor, static method or object type may name the type `this`.
  return [...fromFields, ...fromSetters].map((input) => ({ ...input, type: replaceThisType(input.type, target.type) }));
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

/** A declaration file hides `#private` fields, so a getter and setter pair declared there counts as a field. */
function ambientSetters<Options>({ target, options }: Context<Options>): Input<Options>[] {
  const members = [...target.accessors, ...target.writtenMethods.filter(({ name }) => /^set\p{Lu}/u.test(name))];
  return members.flatMap((member) => {
    const name = member.kind === "field" ? member.name : member.name.charAt(3).toLowerCase() + member.name.slice(4);
    const isCandidate = member.ambient && (member.kind === "field" || prefixed("set", name) === member.name);
    const setter = isCandidate ? setterOf(target, name) : undefined;
    const reader = setter && (member.kind === "field" ? readerOf(target, member) : getterOf(target, name));
    if (!setter || !reader) return [];
    const facts = { optional: true, hasDefault: true, initializer: undefined, skipped: false, foreign: true };
    return [{ name, doc: member.doc, at: member, options, ...facts, ...throughSetter(setter, reader) }];
  });
}

/** Reports a field that cannot be set: an error if it is tagged or would have no value, otherwise at most a warning. */
function reportUnassignable({ target, error, warning }: Context, field: Field, isUnset: boolean): void {
  const { name, declaringClass, reachable, access } = field;
  const cause = reachable
    ? `"${name}" is readonly, and the constructor does not take it`
    : `"${name}" is ${access} in ${declaringClass}, which has no constructor parameter or setter for it`;
  const remedy = `Pass it through the constructor${reachable ? "" : " or a setter"}, or leave it out with skip or filter="!name ~ /^${name.replace("$", "\\$")}$/".`;
  if (isUnset || field.tagged)
    error({ code: "unreachable", message: `This cannot be set: ${cause}.`, remedy, at: field });
  else if (!reachable && !field.readonly && !field.transient && !target.imported && !field.ambient) {
    warning({
      code: "unreachable",
      message: `This keeps the value that ${declaringClass} gives it: ${cause}.`,
      remedy,
      at: field,
    });
  }
}
