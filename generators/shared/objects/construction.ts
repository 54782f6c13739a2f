// Works out how a class is constructed, for every generator that creates an instance.
import type { Access, Constructor, Context, Field, Method, Signature, TypeParameter } from "../../../src/kit/index.js";
import { list, typeArguments } from "../code/code.js";
import { FieldAnalysis } from "./field-analysis.js";
import { LateAssignments, type AssignmentOverride } from "./late-assignments.js";
import { assignedInputs } from "./assigned.js";
import { callableOf, chooseOverload, type Callable } from "./callable.js";
import { checkGivesInstance, unwrapping } from "./factory.js";
import type { Input, ValueOf } from "./input.js";
import { cloneOf, constructUnlocked, isLocked, lockExcept } from "./locks.js";
import { constructorFor } from "./missing-constructor.js";
import { validation } from "./named-method.js";

export interface Construction<Options> {
  /** The inputs of the call, followed by the inputs that are assigned after it. */
  readonly inputs: readonly Input<Options>[];
  /** Only the inputs of the call. */
  readonly passed: readonly Input<Options>[];
  readonly typeParameters: readonly TypeParameter[];
  readonly resultType: string;
  /**
   * Set if the class lacks a constructor that it needs. `call` then writes `super(...)`, and `assignments` the rest.
   */
  readonly missingConstructor?: MissingConstructor | undefined;
  /** Set only for a class. */
  readonly analysis?: FieldAnalysis<Options> | undefined;
  readonly lateAssignments?: LateAssignments<Options> | undefined;
  readonly factory?: Method<Options> | undefined;
  /** The options object whose keys are among the inputs. */
  readonly options?: Callable<Options>["options"];
  /** Writes the call as an expression. It is empty for a missing constructor of a class with no base. */
  call(valueOf: ValueOf<Options>): string;
  /** Writes the statements that follow the call. `after` returns an extra statement for an assigned input. */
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
  /** Selects constructors to ignore, such as one that another generator wrote only because the class had none. */
  readonly ignores?: (constructor: Constructor) => boolean;
  /** The caller writes a constructor of this access, whether or not the class needs one. */
  readonly writes?: Access;
  /** Whether the keys of a lone options parameter become separate inputs. */
  readonly splitsOptions?: (signature: Signature & Pick<Partial<Constructor>, "generatedBy">) => boolean;
  /** Whether to warn about a base class's private field that cannot be set. */
  readonly warns?: boolean;
  /** Which readonly fields to set after the call. */
  readonly forces?: (field: Field<Options>, analysis: FieldAnalysis<Options>) => boolean;
  /** If true, a constructor counts as missing only when the class would not compile without one. */
  readonly onlyRequiredConstructor?: boolean;
  readonly overrideAssignment?: AssignmentOverride<Options>;
  /** The code that refers to the class, if that is not just its name. */
  readonly classValue?: string;
  /** Whether to omit the type arguments, for code where the class's type parameters are not in scope. */
  readonly infersTypeArguments?: boolean;
  /** Whether it is an error if the factory returns something other than an instance. */
  readonly isStrictOnResult?: boolean;
}

/** The class's own constructors, or the base class's if it has none that is not ignored. */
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
    remedy: `Make it ${target.imported ? "public" : "protected"}; or name a static method to call with factory="...", if this generator has that option.`,
  });
}

/** One `Callable` for each overload of the constructor: the tagged one first, then the longest. */
export function constructorCallables<Options>(
  context: Context<Options>,
  ignores?: (constructor: Constructor) => boolean,
): Callable<Options>[] {
  const { overloads } = constructorsOf(context, ignores);
  checkAccess(context, overloads[0]);
  const rank = ({ tagged, parameters }: Constructor): number => (tagged ? Infinity : parameters.length);
  const ordered = overloads.length > 0 ? [...overloads].sort((a, b) => Math.sign(rank(b) - rank(a)) || 0) : [undefined];
  return ordered.map((constructor) => callableOf(context, constructor));
}

export function constructionOf<Options>(
  context: Context<Options>,
  settings: ConstructionSettings<Options> = {},
): Construction<Options> {
  const { target } = context;
  const { factory, writes, splitsOptions, onlyRequiredConstructor = false } = settings;
  if (factory) return throughFactory(context, factory, settings);

  const { overloads, isOwn } = constructorsOf(context, settings.ignores);
  const constructor = chooseOverload(context, overloads, `The constructor of ${target.name}`);
  checkAccess(context, constructor);
  const missingConstructor =
    isOwn || target.imported
      ? undefined
      : writes
        ? { access: writes }
        : constructorFor(context, onlyRequiredConstructor);
  const call = callableOf(context, constructor, constructor && splitsOptions?.(constructor));
  const construction = withAssignments(context, call, settings, missingConstructor !== undefined);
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

export const called = <Options>(callee: string, call: Callable<Options>, valueOf: ValueOf<Options>): string =>
  list(`${callee}(`, call.arguments(valueOf), ")");

type WithAssignments<Options> = Pick<Construction<Options>, "inputs" | "passed" | "options" | "assignments"> & {
  readonly analysis: FieldAnalysis<Options>;
  readonly lateAssignments: LateAssignments<Options>;
};

function withAssignments<Options>(
  context: Context<Options>,
  call: Callable<Options>,
  { warns = true, forces = () => false, overrideAssignment }: ConstructionSettings<Options>,
  isInConstructor: boolean,
): WithAssignments<Options> {
  const analysis = new FieldAnalysis(context, call);
  const assigned = assignedInputs(warns ? context : { ...context, warning: () => undefined }, analysis, {
    isInConstructor,
    forces,
  });
  const lateAssignments = new LateAssignments(analysis, assigned, isInConstructor, overrideAssignment);
  return {
    analysis,
    lateAssignments,
    options: call.options,
    inputs: [...call.inputs, ...assigned],
    passed: call.inputs,
    assignments(object, valueOf, after) {
      const statements = lateAssignments.statements(object, valueOf, after);
      return isInConstructor ? statements : [...statements, ...validation(context, object, statements.length === 0)];
    },
  };
}

/** If the constructor freezes fields that are assigned afterwards, delays the freezing until they are set. */
function unlocked<Options>(
  context: Context<Options>,
  construction: Construction<Options> & WithAssignments<Options>,
  constructor?: string,
): Construction<Options> {
  const { target, freeName } = context;
  const { analysis, lateAssignments } = construction;
  const { flow } = analysis;
  const blocked = lateAssignments.fields.find((field) => isLocked(flow, field));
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
  const writable = flow.lock === "readonly" ? analysis.fields.filter((field) => isKeptWritable(analysis, field)) : [];
  return {
    ...construction,
    call: (valueOf) =>
      isByTarget
        ? constructUnlocked(context, constructor, analysis.callable.arguments(valueOf), target.type)
        : `((${frozen}) => ${cloneOf(context, frozen, target.type)})(${construction.call(valueOf)})`,
    assignments: (object, valueOf, after) => [
      ...construction.assignments(object, valueOf, after),
      lockExcept(context, object, writable),
    ],
  };
}

/** Whether a field must stay writable when the object is locked, as a cache must. */
export const isKeptWritable = <Options>(analysis: FieldAnalysis<Options>, field: Field<Options>): boolean =>
  analysis.roleOf(field) === "fresh" && !field.readonly && !field.name.startsWith("#");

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
    ...callableOf(context, signature, signature && settings.splitsOptions?.(signature)),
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
  // The model's field types hold only if the factory returns the class with its own type parameter names.
  if (returnType !== target.type) return { ...base, inputs: call.inputs, passed: call.inputs, assignments: () => [] };
  return unlocked(context, { ...base, ...withAssignments(context, call, settings, false) });
}
