import {
  capitalize,
  joinWords,
  type Complaint,
  type Context,
  type Field,
  type Method,
  type Target,
} from "../../../src/kit/index.js";
import { ancestorsOf } from "../types/types.js";
import { getterFor } from "./accessors.js";
import { readerOf, type Reader } from "./members.js";

export interface ReadField<Options> extends Reader {
  readonly field: Field<Options>;
}

export interface State<Options> {
  readonly fields: readonly ReadField<Options>[];
  /** The base class's method to call for inherited fields, if some of them cannot be read directly. */
  readonly baseMethod: Method | undefined;
}

/** Whether a field is part of an object's value. A cache is not, and nor is an error's stack. */
export const isData = (field: Field): boolean =>
  !field.static && !field.transient && !(field.name === "stack" && field.ambient && field.declaringClass === "Error");

/** The selected fields, each with a way to read it. An unreadable one is left to the base's `method`, or reported. */
export function stateOf<Options>(context: Context<Options>, method: string): State<Options> {
  const { target } = context;
  const selected = [...context.fields, ...context.computed].filter(isData);
  const inBase = target
    .methodsNamed(method)
    .find((candidate) => candidate.inherited && candidate.reachable && !candidate.abstract);
  const covers = (field: Field): boolean => inBase !== undefined && field.depth >= inBase.depth;
  // Two different values may look the same through a getter that changes them.
  const isBlurred = (field: Field): boolean =>
    method !== "toString" && !field.reachable && getterFor(target, field)?.isPlain === false;
  const needsBase = (field: Field): boolean =>
    !readerOf(target, field) || (inBase?.generatedBy !== undefined && isBlurred(field));
  const baseMethod = selected.some((field) => covers(field) && needsBase(field)) ? inBase : undefined;
  checkBuiltInBase(context);
  const fields = selected.flatMap((field) => {
    if (baseMethod && covers(field)) return [];
    // `toString` prefers a getter that changes the value, since it may hide a secret.
    const getter = method === "toString" ? getterFor(target, field) : undefined;
    const reader = getter?.isPlain === false ? getter : readerOf(target, field);
    const otherWay = `give ${field.declaringClass} its own ${method}`;
    if (!reader) reportUnreachable(context, field, otherWay);
    else if (method === "equals" && isBlurred(field))
      context.warning({
        ...unreachable(field, `tag ${field.declaringClass} with @geci equals`),
        message: `"${field.name}" is private in ${field.declaringClass}, so it is compared through a getter that changes its value.`,
      });
    return reader ? [{ field, ...reader }] : [];
  });
  return { fields, baseMethod };
}

export function unreachable(field: Field, otherWay: string): Complaint {
  const { name, access, declaringClass } = field;
  return {
    code: "unreachable",
    message: `"${name}" is ${access} in ${declaringClass}, so this class cannot reach it.`,
    remedy: `Make it protected, ${otherWay}, or leave it out with skip or filter="!(inherited & private)".`,
    at: field,
  };
}

export const reportUnreachable = ({ error }: Context, field: Field, otherWay: string): void =>
  error(unreachable(field, otherWay));

/**
 * Reports a class that extends `Map`, `Array` or the like, whose contents are in no field. Returns false if it does.
 */
export function checkBuiltInBase({ target, error, fields }: Context): boolean {
  const holders = ["Array", "Map", "Set", "WeakMap", "WeakSet", "Date", "Promise", "RegExp"];
  const member = target.writtenMethods.find(
    ({ ambient, declaringClass }) => ambient && holders.includes(declaringClass),
  );
  const isLeftOut = target.fields.some(({ inherited }) => inherited) && !fields.some(({ inherited }) => inherited);
  if (!member || isLeftOut) return true;
  const remedy = `Hold the ${member.declaringClass} in a field in place of extending it, or leave it out with filter="!inherited".`;
  error({
    code: "unreachable",
    message: `What ${target.name} holds by extending ${member.declaringClass} is in no field.`,
    remedy,
  });
  return false;
}

/**
 * Declares a static field in which a method records the objects that it is visiting, to detect cycles. Unlike an extra
 * parameter, this also works through hand-written methods. It is named after the class, so a subclass can have its own.
 */
export function visitingField(
  { target, error }: Context,
  doing: string,
  type: string,
): { declaration: string; reference: string } {
  if (!target.reference)
    error({
      code: "wrong-target",
      message: "A class that can refer to itself needs a name here.",
      remedy: "Give it one.",
    });
  const name = doing + capitalize(joinWords(target.name)) + namesakeSuffix(target);
  return {
    declaration: `${staticAccess({ target })}static ${name}: ${type} | undefined;`,
    reference: `${target.reference ? target.name : "this"}.${name}`,
  };
}

/** A number for a class that has the same name as one of its bases, since a subclass cannot reuse a private name. */
export function namesakeSuffix({ name, base }: Target): string {
  const { length } = (base ? [base, ...ancestorsOf(base)] : []).filter((ancestor) => ancestor.name === name);
  return length > 0 ? String(length + 1) : "";
}

/** A class expression or local class cannot have private members in a declaration file (TS4094). */
export const staticAccess = ({ target }: Pick<Context, "target">): "private " | "" =>
  target.isStatement ? "private " : "";

/** Whether the user wrote this method. A plain field of that name is a clash, which the engine reports. */
export function hasOwnMethod({ isHandWritten, target }: Context, name: string): boolean {
  return isHandWritten(name) && !target.fields.some((field) => field.name === name && !field.holdsFunction);
}
