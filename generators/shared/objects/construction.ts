// "How is this class constructed?", answered once for every generator that makes an instance.
import type { Access, Constructor, Context, Field, Method, Signature, TypeParameter } from "../../../src/kit/index.js";
import { list, typeArguments } from "../code/code.js";
import { Account } from "./account.js";
import { Assembly, type Again } from "./assembly.js";
import { assignedInputs } from "./assigned.js";
import { callOf, chooseOverload, type Call } from "./call.js";
import { checkGivesInstance, unwrapping } from "./factory.js";
import type { Input, ValueOf } from "./input.js";
import { cloneOf, constructUnlocked, isLocked, lockExcept } from "./locks.js";
import { constructorFor } from "./missing-constructor.js";
import { validation } from "./named-method.js";

export interface Construction<Options> {
  /** What the call takes, then what is assigned after it. */
  readonly inputs: readonly Input<Options>[];
  /** The first of those: what the call takes. */
  readonly passed: readonly Input<Options>[];
  readonly typeParameters: readonly TypeParameter[];
  readonly resultType: string;
  /** Set where the class needs a constructor and has none: `call` is then its `super(...)`, and `assignments` its body. */
  readonly missingConstructor?: MissingConstructor | undefined;
  /** For a class. */
  readonly account?: Account<Options> | undefined;
  readonly assembly?: Assembly<Options> | undefined;
  readonly factory?: Method<Options> | undefined;
  /** The options object that some of the inputs are the keys of. */
  readonly options?: Call<Options>["options"];
  /** An expression. Empty for a missing constructor of a class with no base. */
  call(valueOf: ValueOf<Options>): string;
  /** `after` gives one more statement for an input that is assigned. */
  assignments(
    object: string,
    valueOf: ValueOf<Options>,
    after?: (input: Input<Options>) => string | undefined,
  ): string[];
}

export interface MissingConstructor {
  readonly access: Access;
  /** Whether `new` with no arguments has to keep working. */
  readonly isOptional?: boolean;
}

interface ConstructionSettings<Options> {
  /** A static method to call in place of the constructor. */
  readonly factory?: Method<Options> | undefined;
  /** Passes over a constructor that another generator only writes for want of one. */
  readonly ignores?: (constructor: Constructor) => boolean;
  /** The caller writes a constructor of this access, whether or not the class needs one. */
  readonly writes?: Access;
  /** Whether the single options object of the constructor or factory is taken apart. */
  readonly takesApart?: (signature: Signature & Pick<Partial<Constructor>, "generatedBy">) => boolean;
  /** Whether to say so when a base class's private field keeps the value that the base gives it. */
  readonly warns?: boolean;
  /** Which readonly fields to set after the call. */
  readonly forces?: (field: Field<Options>, account: Account<Options>) => boolean;
  /** Whether a constructor is missing only where the compiler demands one. */
  readonly sparesConstructor?: boolean;
  readonly again?: Again<Options>;
  /** The code that names the class, where that is not its name. */
  readonly classValue?: string;
  /** Whether the code stands where the class's type parameters mean nothing. */
  readonly infersTypeArguments?: boolean;
  /** Whether a factory has to give the instance itself. */
  readonly isStrictOnResult?: boolean;
}

/** The class's constructors; or its base class's, if it has none that counts. */
function constructorsOf<Options>(
  { target }: Context<Options>,
  ignores?: (constructor: Constructor) => boolean,
): { overloads: readonly Constructor<Options>[]; isOwn: boolean } {
  const own = target.constructors.filter((constructor) => !constructor.inherited && !ignores?.(constructor));
  return { overloads: own.length > 0 ? own : (target.baseConstructors ?? []), isOwn: own.length > 0 };
}

function checkAccess({ target, error }: Context, constructor: Constructor | undefined): void {
  if (!constructor) return;
  const { access, inherited } = constructor;
  if (target.imported ? access === "public" : !inherited || access !== "private") return;
  error({
    code: "unreachable",
    message: `The constructor of ${target.name}${inherited ? "'s base class" : ""} is ${access}.`,
    remedy: `Make it ${target.imported ? "public" : "protected"}; or, for builder and mapper, name a static method to call with factory="...".`,
  });
}

/** A call for each overload of the constructor: the tagged one first, then the longest. */
export function constructorCalls<Options>(
  context: Context<Options>,
  ignores?: (constructor: Constructor) => boolean,
): Call<Options>[] {
  const { overloads } = constructorsOf(context, ignores);
  checkAccess(context, overloads[0]);
  const rank = ({ tagged, parameters }: Constructor): number => (tagged ? Infinity : parameters.length);
  const ordered = overloads.length > 0 ? [...overloads].sort((a, b) => Math.sign(rank(b) - rank(a)) || 0) : [undefined];
  return ordered.map((constructor) => callOf(context, constructor));
}

export function constructionOf<Options>(
  context: Context<Options>,
  settings: ConstructionSettings<Options> = {},
): Construction<Options> {
  const { target } = context;
  const { factory, writes, takesApart, sparesConstructor = false } = settings;
  if (factory) return throughFactory(context, factory, settings);

  const { overloads, isOwn } = constructorsOf(context, settings.ignores);
  const constructor = chooseOverload(context, overloads, `The constructor of ${target.name}`);
  checkAccess(context, constructor);
  const missingConstructor =
    isOwn || target.imported ? undefined : writes ? { access: writes } : constructorFor(context, sparesConstructor);
  const call = callOf(context, constructor, constructor && takesApart?.(constructor));
  const construction = assembled(context, call, settings, missingConstructor !== undefined);
  const base = { ...construction, typeParameters: target.typeParameters, resultType: target.type, missingConstructor };
  if (missingConstructor)
    return { ...base, call: (valueOf) => (target.baseConstructors ? called("super", call, valueOf) : "") };
  const value = settings.classValue ?? classValue(context);
  const made = (valueOf: ValueOf<Options>): string =>
    called(`new ${value}${settings.infersTypeArguments ? "" : typeArguments(target.typeParameters)}`, call, valueOf);
  return unlocked(context, { ...base, call: made }, value);
}

const classValue = ({ target, importValue }: Context): string =>
  target.imported ? importValue(target.name) : target.name;

export const called = <Options>(callee: string, call: Call<Options>, valueOf: ValueOf<Options>): string =>
  list(`${callee}(`, call.arguments(valueOf), ")");

type Assembled<Options> = Pick<Construction<Options>, "inputs" | "passed" | "options" | "assignments"> & {
  readonly account: Account<Options>;
  readonly assembly: Assembly<Options>;
};

function assembled<Options>(
  context: Context<Options>,
  call: Call<Options>,
  { warns = true, forces = () => false, again }: ConstructionSettings<Options>,
  isInConstructor: boolean,
): Assembled<Options> {
  const account = new Account(context, call);
  const assigned = assignedInputs(warns ? context : { ...context, warning: () => undefined }, account, {
    isInConstructor,
    forces,
  });
  const assembly = new Assembly(account, assigned, isInConstructor, again);
  return {
    account,
    assembly,
    options: call.options,
    inputs: [...call.inputs, ...assigned],
    passed: call.inputs,
    assignments(object, valueOf, after) {
      const statements = assembly.statements(object, valueOf, after);
      return isInConstructor ? statements : [...statements, ...validation(context, object, statements.length === 0)];
    },
  };
}

/** Where the constructor freezes fields that are yet to be set, the object is locked once they are. */
function unlocked<Options>(
  context: Context<Options>,
  construction: Construction<Options> & Assembled<Options>,
  constructor?: string,
): Construction<Options> {
  const { target, freeName } = context;
  const { account, assembly } = construction;
  const { flow } = account;
  const blocked = assembly.fields.find((field) => isLocked(flow, field));
  if (!blocked) return construction;
  const isByTarget = flow.locksExactClass && constructor !== undefined;
  if (!isByTarget && flow.needsConstructor === "yes") {
    context.error({
      code: "frozen",
      message: `${target.name} freezes itself and has state that only its constructor can make, so "${blocked.name}" cannot be set afterwards.`,
      remedy:
        'Pass it through the constructor, or leave it out with skip. If it may go through the constructor again, tag it with input="idempotent".',
      at: blocked,
    });
  }
  const frozen = freeName("frozen");
  const writable = flow.lock === "readonly" ? account.fields.filter((field) => isKeptWritable(account, field)) : [];
  return {
    ...construction,
    call: (valueOf) =>
      isByTarget
        ? constructUnlocked(context, constructor, account.call.arguments(valueOf), target.type)
        : `((${frozen}) => ${cloneOf(context, frozen, target.type)})(${construction.call(valueOf)})`,
    assignments: (object, valueOf, after) => [
      ...construction.assignments(object, valueOf, after),
      lockExcept(context, object, writable),
    ],
  };
}

/** A cache has to be filled after the rest is frozen. */
export const isKeptWritable = <Options>(account: Account<Options>, field: Field<Options>): boolean =>
  account.roleOf(field) === "fresh" && !field.readonly && !field.name.startsWith("#");

function throughFactory<Options>(
  context: Context<Options>,
  factory: Method<Options>,
  settings: ConstructionSettings<Options>,
): Construction<Options> {
  const { target } = context;
  const signature = chooseOverload(context, factory.signatures, `The factory ${factory.name}`);
  const unwrap = signature && unwrapping(context, signature);
  if (signature && !unwrap && settings.isStrictOnResult) checkGivesInstance(context, factory, signature);
  const typeParameters = signature?.typeParameters ?? [];
  const isPlain = unwrap !== undefined && typeArguments(typeParameters) === typeArguments(target.typeParameters);
  const returnType = isPlain || !signature ? target.type : signature.returnType;
  const call = {
    ...callOf(context, signature, signature && settings.takesApart?.(signature)),
    isFactory: true,
    checksAll: true,
  };
  const callee =
    factory.on(settings.classValue ?? classValue(context)) +
    (settings.infersTypeArguments ? "" : typeArguments(typeParameters));
  const base = {
    factory,
    options: call.options,
    typeParameters,
    resultType: returnType,
    call: (valueOf: ValueOf<Options>) => unwrap?.(called(callee, call, valueOf)) ?? called(callee, call, valueOf),
  };
  // Only an instance whose type arguments go by the class's own names has the fields as the model shows them.
  if (returnType !== target.type) return { ...base, inputs: call.inputs, passed: call.inputs, assignments: () => [] };
  return unlocked(context, { ...base, ...assembled(context, call, settings, false) });
}
