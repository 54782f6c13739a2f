// "How is this class constructed?", answered once for every generator that makes an instance.
import {
  prefixed,
  suggest,
  type Access,
  type Constructor,
  type Context,
  type Field,
  type Method,
  type TypeParameter,
} from "../../src/kit/index.js";
import { callOf, chooseOverload, type Call } from "./call.js";
import { inputFrom, type Input, type ValueOf } from "./input.js";
import { assignment, getterOf, readerOf, setterOf, takesNoArguments, type Reader, type Writer } from "./members.js";
import { list, typeArguments, when } from "./text.js";
import { alternatives, includesKind, isOpen } from "./types.js";

export interface Construction<Options> {
  /** What the call takes, then what is assigned after it. */
  readonly inputs: readonly Input<Options>[];
  /** The first of those: what the call takes. */
  readonly passed: readonly Input<Options>[];
  readonly typeParameters: readonly TypeParameter[];
  readonly resultType: string;
  /** Set where the class needs a constructor and has none: `call` is then its `super(...)`, and `assignments` its body. */
  readonly missingConstructor?: { readonly access: Access } | undefined;
  /** An expression. Empty for a missing constructor of a class with no base. */
  call(valueOf: ValueOf<Options>): string;
  assignments(object: string, valueOf: ValueOf<Options>): string[];
}

export interface ConstructionSettings {
  /** A static method to call in place of the constructor. */
  readonly factory?: string | undefined;
  /** Passes over a constructor that another generator only writes for want of one. */
  readonly ignores?: (constructor: Constructor) => boolean;
  /** The caller writes a constructor of this access, whether or not the class needs one. */
  readonly writes?: Access;
  /** Whether the constructor's single options object is taken apart. */
  readonly takesApart?: (constructor: Constructor) => boolean;
  /** Whether to say so when a base class's private field keeps the value that the base gives it. */
  readonly warns?: boolean;
  /** Sets readonly fields after the call, so that a constructor is only missing where the compiler demands one. */
  readonly setsReadonly?: boolean;
  /** The code that names the class, where that is not its name. */
  readonly classValue?: string;
}

/** The call of the class's constructor; or of its base class's, if it has none that counts. */
export function constructorCall<Options>(
  context: Context<Options>,
  { ignores, takesApart }: ConstructionSettings = {},
): Call<Options> & { readonly isOwn: boolean } {
  const { target } = context;
  const own = target.constructors.filter((constructor) => !constructor.inherited && !ignores?.(constructor));
  const constructor = chooseOverload(
    context,
    own.length > 0 ? own : (target.baseConstructors ?? []),
    `The constructor of ${target.name}`,
  );
  if (
    constructor &&
    (target.imported ? constructor.access !== "public" : constructor.inherited && constructor.access === "private")
  ) {
    const message = `The constructor of ${target.name}${constructor.inherited ? "'s base class" : ""} is ${constructor.access}.`;
    context.error({
      code: "unreachable",
      message,
      remedy: `Make it ${target.imported ? "public" : "protected"}; or, for builder and mapper, name a static method to call with factory="...".`,
    });
  }
  return { ...callOf(context, constructor, constructor && takesApart?.(constructor)), isOwn: own.length > 0 };
}

export function constructionOf<Options>(
  context: Context<Options>,
  settings: ConstructionSettings = {},
): Construction<Options> {
  const { target } = context;
  const { factory, writes, warns = true, setsReadonly = false } = settings;
  const statics = (): Method<Options>[] => target.methods.filter((candidate) => candidate.static);
  const method = factory === undefined ? undefined : methodNamed(context, statics(), "factory", factory);
  if (method) return throughFactory(context, method, setsReadonly);

  const call = constructorCall(context, settings);
  const missingConstructor =
    call.isOwn || target.imported ? undefined : writes ? { access: writes } : constructorFor(context, setsReadonly);
  const callee = missingConstructor
    ? target.baseConstructors && "super"
    : `new ${settings.classValue ?? classValue(context)}${typeArguments(target.typeParameters)}`;
  const assigned = assignedInputs(
    warns ? context : { ...context, warning: () => undefined },
    call,
    missingConstructor ? "constructor" : setsReadonly ? "forced" : "outside",
  );
  return {
    ...joined(callee, call, assigned),
    typeParameters: target.typeParameters,
    resultType: target.type,
    missingConstructor,
  };
}

const classValue = ({ target, importValue }: Context): string =>
  target.imported ? importValue(target.name) : target.name;

export function joined<Options>(
  callee: string | undefined,
  call: Call<Options>,
  assigned: readonly Input<Options>[] = [],
): Pick<Construction<Options>, "inputs" | "passed" | "call" | "assignments"> {
  return {
    inputs: [...call.inputs, ...assigned],
    passed: call.inputs,
    call: (valueOf) => (callee ? list(`${callee}(`, call.arguments(valueOf), ")") : ""),
    assignments: (object, valueOf) =>
      assigned.flatMap((input) => {
        const value = valueOf(input);
        const write = input.write ?? ((owner: string, code: string): string => `${input.field?.on(owner)} = ${code};`);
        return value ? [when(value.given, write(object, value.code))] : [];
      }),
  };
}

/** The method that an option names. Reports it if there is none. */
export function methodNamed<Options>(
  context: Context,
  methods: readonly Method<Options>[],
  option: string,
  name: string,
): Method<Options> | undefined {
  const usable = methods.filter(({ reachable }) => reachable);
  const method = usable.find((candidate) => candidate.name === name);
  const message = `${option}="${name}" names no ${option === "factory" ? "static " : ""}method that can be called from here.`;
  if (!method)
    context.error({
      code: "unknown-method",
      message,
      remedy: `${suggest(
        name,
        usable.map((candidate) => candidate.name),
      )} Or remove ${option}.`,
      option,
    });
  return method;
}

function throughFactory<Options>(
  context: Context<Options>,
  method: Method<Options>,
  setsReadonly: boolean,
): Construction<Options> {
  const { target } = context;
  const signature = chooseOverload(context, method.signatures, `The factory ${method.name}`);
  const { typeParameters = [], returnType = target.type } = signature ?? {};
  const call = callOf(context, signature);
  // Only an instance whose type arguments go by the class's own names has the fields as the model shows them.
  const assigned = returnType === target.type ? assignedInputs(context, call, setsReadonly ? "forced" : "outside") : [];
  return {
    ...joined(method.on(classValue(context)) + typeArguments(typeParameters), call, assigned),
    typeParameters,
    resultType: returnType,
  };
}

const isUnset = (field: Field): boolean => !field.initialized && !field.optional && !field.abstract;

/** `readonly kind = "circle"` has one possible value, so nothing is left to give. */
export const isConstant = ({ readonly, initialized, resolvedType }: Field): boolean =>
  readonly && initialized && alternatives(resolvedType).length === 1 && resolvedType.value !== undefined;

function constructorFor(
  { target, fields, compilerOptions }: Context,
  onlyIfDemanded: boolean,
): Construction<unknown>["missingConstructor"] {
  const isOwn = (field: Field): boolean => !field.inherited && !field.static && !field.ambient;
  // Initialised in a constructor that is being passed over does not count.
  const lacksValue = (field: Field): boolean => field.initializer === undefined && !field.optional && !field.abstract;
  const { strict = true, strictPropertyInitialization = strict } = compilerOptions;
  const needsOne = (field: Field): boolean =>
    onlyIfDemanded
      ? strictPropertyInitialization &&
        !field.definite &&
        !includesKind(field.resolvedType, "undefined", "unknown", "any")
      : !field.definite || field.readonly;
  if (target.fields.some((field) => isOwn(field) && lacksValue(field) && needsOne(field))) {
    return { access: target.abstract || target.subclassed ? "protected" : "private" };
  }
  if (onlyIfDemanded) return undefined;
  // Readonly fields can be given in a constructor alone. It stays public, so `new` keeps working.
  const hasReadonly = fields.some((field) => isOwn(field) && field.readonly && !field.abstract && !isConstant(field));
  return hasReadonly && (target.baseConstructors ?? []).every(({ parameters }) => parameters.length === 0)
    ? { access: "public" }
    : undefined;
}

function assignedInputs<Options>(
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

/** The method that a `validate` option names. */
export function validatorOf(context: Context, name: string | undefined): Method | undefined {
  if (name === undefined) return undefined;
  const { target } = context;
  const { methods } = target.signatures[0]?.resolvedReturnType ?? target;
  const method = methodNamed(
    context,
    methods.filter((candidate) => !candidate.static),
    "validate",
    name,
  );
  const signature = method?.signatures.find(takesNoArguments);
  if (method && (!signature || signature.returnType.startsWith("Promise<"))) {
    const message = `validate="${name}" names a method that ${signature ? "is asynchronous, so its failure would come too late" : "needs arguments"}.`;
    context.error({
      code: "unknown-method",
      message,
      remedy: "Give validate a method that takes nothing, and throws if the object is wrong.",
      option: "validate",
    });
  }
  return method;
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
