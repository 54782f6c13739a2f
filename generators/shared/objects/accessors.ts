// Finds the hand-written getter and setter for a field, and what their code does to its value.
import { prefixed, type Field, type Flow, type Method, type Signature, type Target } from "../../../src/kit/index.js";
import {
  isFor,
  isGetter,
  isSeen,
  readerOf,
  setterOf,
  takesNoArguments,
  typeTakenBy,
  type Reader,
  type Writer,
} from "./members.js";

export interface Getter extends Reader {
  /** Whether the getter returns the field's value, a copy of it, or a default for it. */
  readonly isPlain: boolean;
}

export interface Setter extends Writer {
  /** What the setter does to the value. Setting a `normalized` value again does not change it further. */
  readonly treatment: "stored" | "normalized" | "computed";
  /** Whether the setter updates another field from that field's old value, as one that keeps a history does. */
  readonly accumulates: boolean;
  sets(field: Field): boolean;
  /** Whether the setter changes a field's object in place, or something inside that object. */
  mutationOf: Flow["mutationOf"];
}

const isUsers = (member: Field | Method): boolean => member.reachable && !member.static && !member.generatedBy;

const methodsNamed = (target: Target, field: Field, names: readonly string[]): Method[] =>
  target.writtenMethods
    .filter((method) => names.includes(method.name) && isUsers(method) && !method.async && isFor(target, method, field))
    .sort((a, b) => names.indexOf(a.name) - names.indexOf(b.name));

const accessorsFor = (target: Target, field: Field): Field[] =>
  target.accessors.filter((one) => one.name === field.publicName && isUsers(one) && isFor(target, one, field));

/** Finds the hand-written `get x`, `getX()`, `isX()` or `x()` that reads the field. */
export function getterFor(target: Target, field: Field): Getter | undefined {
  const { publicName: name } = field;
  const accessor = accessorsFor(target, field).find(({ node }) => node?.getKindName() !== "SetAccessor");
  const candidates = [
    ...(accessor ? [{ reader: readerOf(target, accessor) as Reader, flow: target.flowOf({ get: accessor }) }] : []),
    ...methodsNamed(target, field, [prefixed("get", name), prefixed("is", name), name]).flatMap((method) => {
      const signature = method.signatures.find(takesNoArguments);
      if (!signature || signature.returnType === "void" || signature.returnsThis) return [];
      const { returnType: type, resolvedReturnType: resolvedType } = signature;
      const reader = { code: (object: string) => `${method.on(object)}()`, type, resolvedType };
      const flow = target.flowOf(signature);
      return isGetter(method, flow, field) ? [{ reader, flow }] : [];
    }),
  ];
  const [{ reader, flow } = {}] = candidates;
  if (!reader || !flow) return undefined;
  const { field: given, treatment } = flow.result ?? {};
  const isPlain = !isSeen(flow) || field.transient || (given === field && treatment !== "normalized");
  return Object.assign(reader, { isPlain });
}

const setters = new WeakMap<Field, Setter | undefined>();

/** Finds the hand-written `set x`, `setX(value)` or `x(value)` for the field. */
export function setterFor(target: Target, field: Field): Setter | undefined {
  if (!setters.has(field)) setters.set(field, field.readonly ? undefined : findSetter(target, field));
  return setters.get(field);
}

/** Like `setterFor`, but falls back on a generated setter if the field itself is not accessible. */
export function writerFor(target: Target, field: Field): Writer | undefined {
  const isGenerated = (member: Field | Method): boolean =>
    member.generatedBy !== undefined && isFor(target, member, field);
  const written = setterFor(target, field);
  if (written || field.reachable || field.readonly) return written;
  const accessors = target.accessors.filter((one) => one.name === field.publicName && isGenerated(one));
  const methods = target.methodsNamed(prefixed("set", field.publicName)).filter(isGenerated);
  return setterOf({ fields: [], accessors, methods }, field.publicName);
}

function findSetter(target: Target, field: Field): Setter | undefined {
  const { publicName: name } = field;
  const accessor = accessorsFor(target, field).find(({ readonly }) => !readonly);
  if (accessor) {
    const code: Writer["code"] = (object, value) => `${accessor.on(object)} = ${value};`;
    const writer = { code, type: accessor.writeType, resolvedType: typeTakenBy(accessor) };
    return described(target, field, writer, target.flowOf({ set: accessor }));
  }
  for (const method of methodsNamed(target, field, [prefixed("set", name), name])) {
    const [signature, ...otherOverloads] = method.signatures.filter(takesOneValue);
    const [parameter] = signature?.parameters ?? [];
    if (!signature || !parameter || otherOverloads.length > 0) continue;
    const flow = target.flowOf(signature);
    const origin = flow.originOf(field);
    const isOverloaded = method.signatures.some(({ parameters }) => parameters.length === 0);
    // Not every such method is a setter: an immutable class's `setX` returns a new object, and `log(line)` appends.
    const isSetter =
      method.name === name
        ? origin !== undefined && (isOverloaded || !origin.fields.includes(field))
        : origin !== undefined || !isSeen(flow) || signature.returnType === "void";
    const code: Writer["code"] = (object, value) => `${method.on(object)}(${value});`;
    // An `x(value?)` acts as the getter when passed `undefined`, so the setter's type must leave that out.
    const [type, resolvedType] =
      method.name === name && parameter.optional
        ? [parameter.type, parameter.resolvedType.nonNull]
        : [parameter.readType, parameter.resolvedType];
    if (isSetter) return described(target, field, { code, type, resolvedType }, flow);
  }
  return undefined;
}

function takesOneValue({ parameters: [first, ...more], typeParameters }: Signature): boolean {
  return first !== undefined && !first.rest && typeParameters.length === 0 && more.every(({ optional }) => optional);
}

function described(target: Target, field: Field, writer: Writer, flow: Flow): Setter {
  const { input, treatment = "normalized" } = flow.originOf(field) ?? { input: "0" };
  return {
    ...writer,
    treatment: input !== "0" ? "computed" : treatment === "copied" ? "stored" : treatment,
    accumulates: target.fields.some((other) => other !== field && flow.originOf(other)?.fields.includes(other)),
    sets: (other) => flow.originOf(other) !== undefined,
    mutationOf: (other) => flow.mutationOf(other),
  };
}

/** Chooses how to read a value to pass to the field's setter: by the getter, if that may undo a conversion. */
export function readerForSetter(target: Target, field: Field, setter: Writer | undefined): Reader | undefined {
  const [own, getter] = [readerOf(target, field), setter && getterFor(target, field)];
  if (!setter || !getter || !fits(setter, getter)) return own;
  return getter.isPlain && own && fits(setter, own) ? own : getter;
}

const fits = (setter: Writer, { resolvedType }: Reader): boolean => setter.resolvedType.accepts(resolvedType.nonNull);

/** Whether reading the field with `readerForSetter` and passing the result to the setter restores its value. */
export function survivesSetter(target: Target, field: Field, setter: Setter): boolean {
  const getter = getterFor(target, field);
  return setter.treatment === "stored" || (getter?.isPlain === false && fits(setter, getter));
}
