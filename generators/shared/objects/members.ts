import {
  holdsFunction,
  literalKindOf,
  prefixed,
  quote,
  type Context,
  type Field,
  type Flow,
  type Members,
  type Method,
  type ResolvedType,
  type Signature,
  type Target,
} from "../../../src/kit/index.js";
import { orUndefined } from "../code/code.js";
import { alternatives, includesKind, isNarrower } from "../types/types.js";

/** A way to read or write a field, and the type that is read or written. */
interface FieldAccess<Code> {
  readonly code: Code;
  readonly type: string;
  readonly resolvedType: ResolvedType;
}

export type Reader = FieldAccess<(object: string) => string>;
export type Writer = FieldAccess<(object: string, value: string) => string>;

export const takesNoArguments = ({ parameters }: Signature): boolean =>
  parameters.every(({ optional, rest }) => optional || rest);

/** Whether the field has one possible value, as `readonly kind = "circle"` does, and so needs no input. */
export const isConstant = ({ readonly, initialized, resolvedType }: Field): boolean =>
  readonly && initialized && alternatives(resolvedType).length === 1 && resolvedType.value !== undefined;

export const startsAsObjectLiteral = ({ initializer }: Field): boolean =>
  initializer !== undefined && literalKindOf(initializer) === "object";

const isUsable = (member: Field | Method): boolean => member.reachable && !member.static;

/** Whether an accessor belongs to this field. If a class and its base both have `#size`, the nearest one wins. */
export function isFor({ fields }: Members, member: Field | Method, field: Field): boolean {
  const isAbove = ({ depth }: Field): boolean => depth >= member.depth;
  return !fields.some(
    (other) =>
      other.depth !== field.depth &&
      other.publicName === field.publicName &&
      !other.static &&
      isAbove(other) &&
      (other.depth < field.depth || !isAbove(field)),
  );
}

/** Reads the field directly if it is accessible, and otherwise through a getter. */
export function readerOf(owner: Members, field: Field): Reader | undefined {
  const direct = field.reachable
    ? field
    : owner.accessors.find((one) => one.name === field.publicName && isUsable(one) && isFor(owner, one, field));
  if (!direct) return getterOf(owner, field.publicName, field);
  return {
    code: (object) => direct.on(object),
    // Printed only on request, since another class's field may have a type that cannot be named here.
    get type() {
      return direct.readType;
    },
    resolvedType: direct.resolvedType,
  };
}

export const isSeen = ({ unseen }: Flow): boolean => !unseen.includes("this");

/** `count()` and `isEmpty()` must be seen to read the field. `getCount()` is trusted by its name. */
export const isGetter = (method: Method, flow: Flow, field: Field): boolean =>
  method.name.startsWith("get") || (flow.result?.fields.includes(field) === true && !flow.originOf(field));

/** Only a target's code can be followed. Any other method is trusted by its name. */
function mayRead(owner: Members | Target, method: Method, signature: Signature, field: Field): boolean {
  if (!isFor(owner, method, field)) return false;
  const flow = "flowOf" in owner && !method.generatedBy ? owner.flowOf(signature) : undefined;
  return !flow || !isSeen(flow) || isGetter(method, flow, field);
}

export function getterOf(owner: Members, name: string, field?: Field): Reader | undefined {
  const names = [prefixed("get", name), prefixed("is", name), name];
  for (const method of owner.methods.filter((candidate) => isUsable(candidate) && names.includes(candidate.name))) {
    const signature = method.signatures.find(takesNoArguments);
    if (signature && (!field || mayRead(owner, method, signature, field)))
      return {
        code: (object) => `${method.on(object)}()`,
        type: signature.returnType,
        resolvedType: signature.resolvedReturnType,
      };
  }
  return undefined;
}

/** The type of `writeType`. A wider type counts as the getter's, unless it is a union, whose values need more care. */
export function typeTakenBy({ resolvedType, resolvedWriteType: taken, writeType, type }: Field): ResolvedType {
  const isUnion = writeType !== type && taken.nonNull.kind === "union";
  return isUnion || isNarrower(taken, resolvedType) ? taken : resolvedType;
}

/** Finds a `set name()` or `setName(value)`, whether hand-written or generated. */
export function setterOf(owner: Members, name: string): Writer | undefined {
  const accessor = owner.accessors.find(
    (candidate) => isUsable(candidate) && candidate.name === name && !candidate.readonly,
  );
  if (accessor)
    return {
      code: (object, value) => `${accessor.on(object)} = ${value};`,
      type: accessor.writeType,
      resolvedType: typeTakenBy(accessor),
    };
  const method = owner.methods.find((candidate) => isUsable(candidate) && candidate.name === prefixed("set", name));
  const [signature, ...overloads] = method?.signatures ?? [];
  const [parameter, ...more] = signature?.parameters ?? [];
  const isPlain =
    overloads.length === 0 && signature?.typeParameters.length === 0 && more.every(({ optional }) => optional);
  if (!method || !parameter || parameter.rest || !isPlain || method.async) return undefined;
  return {
    code: (object, value) => `${method.on(object)}(${value});`,
    type: parameter.readType,
    resolvedType: parameter.resolvedType,
  };
}

const PUT_FIELD = `/** For a property that the constructor may have defined as not writable. */
function putField(object: object, key: PropertyKey, value: unknown): void {
  if (Reflect.set(object, key, value) || Reflect.defineProperty(object, key, { value })) return;
  if (Object(value) !== value) throw new TypeError(\`The constructor gave "\${String(key)}" another value, and made it read-only\`);
}`;

const isDefined = ({ target }: Context, field: Field): boolean =>
  target.kind === "class" &&
  target.constructors.some(
    (constructor) => !constructor.generatedBy && target.flowOf(constructor).defined.includes(field),
  );

/** Assigns an accessible field, even a readonly one. With `clears`, the value may be `undefined`. */
export function assignment(context: Context, field: Field, object: string, value: string, clears = false): string {
  if (!field.name.startsWith("#") && object !== "this" && isDefined(context, field)) {
    const key = field.key.startsWith("[") ? field.key.slice(1, -1) : quote(field.name);
    return `${context.helper("putField", PUT_FIELD)}(${object}, ${key}, ${value});`;
  }
  if (!field.readonly && !clears) return `${field.on(object)} = ${value};`;
  if (field.name.startsWith("#")) {
    // The assertion gets past `readonly`. It widens the type, or a linter would remove it as unnecessary.
    const wider = orUndefined(field.writeType);
    const isSame = field.optional || includesKind(field.resolvedType, "undefined");
    return `(${field.on(object)} as ${isSame && !holdsFunction(value) ? "unknown" : wider}) = ${value};`;
  }
  return `${context.global("Object")}.assign(${object}, { ${field.key}: ${value} });`;
}
