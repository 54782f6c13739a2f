// "How is this class constructed?", answered once for every generator that makes an instance.
import type { Access, Constructor, Context, Field, Method, TypeParameter } from "../../src/kit/index.js";
import { assignedInputs, isConstant } from "./assigned.js";
import { callOf, chooseOverload, type Call } from "./call.js";
import type { Input, ValueOf } from "./input.js";
import { methodNamed } from "./named-method.js";
import { list, typeArguments, when } from "../text/code.js";
import { includesKind } from "../shape/types.js";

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

interface ConstructionSettings {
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
