// Describes what a conversion creates: the inputs of an object, and the statements that create it from them.
import type { Context, Field, Method, ResolvedType, Target } from "../../src/kit/index.js";
import { isSplitIntoKeys } from "../mapper/maker.js";
import { uncapitalize } from "../shared/code/code.js";
import { overlaps } from "../shared/objects/field-analysis.js";
import { objectOf } from "../shared/objects/callable.js";
import { constructionOf } from "../shared/objects/construction.js";
import { likelyFactories, warnOfUnusedFactory } from "../shared/objects/factory.js";
import { inputFrom, type Input, type ValueOf } from "../shared/objects/input.js";
import { isConstant } from "../shared/objects/members.js";
import { coreOf, shapeOf } from "../shared/types/shape.js";
import { fieldsOf } from "../shared/types/unions.js";
import { keyed } from "../shared/types/value-code.js";

export interface Product {
  readonly inputs: readonly Input<unknown>[];
  /** The fields that cannot be set, although they are neither constant nor derived. */
  readonly unsettable: readonly Field[];
  /** The inputs that a constructor or a factory may reject. */
  readonly checked: readonly Input<unknown>[];
  statements(variable: (wanted: string) => string, valueOf: ValueOf<unknown>): string[];
}

export interface Factory {
  readonly factory?: string | undefined;
  readonly unwrap?: string | undefined;
}

/** Returns undefined for a type that generated code cannot create, such as an interface with methods. */
export function productOf(context: Context, type: ResolvedType, wanted: Factory): Product | undefined {
  const target = context.classOf(coreOf(type));
  if (target) return instance(context, coreOf(type), target, wanted);
  if (shapeOf(type).kind !== "object") return undefined;
  const entries = fieldsOf(type).map((field) => {
    const { name, optional } = field;
    return [keyed(context, field).key, { ...inputFrom(field, field.options), name, optional, field }] as const;
  });
  return {
    inputs: entries.map(([, input]) => input),
    unsettable: [],
    checked: [],
    statements: (_, valueOf) => [`return ${objectOf(entries, valueOf)};`],
  };
}

const staticNamed = (target: Target, name: string | undefined): Method | undefined =>
  target.methods.find((method) => method.static && method.reachable && method.name === name);

/** Chooses the factory: the one in the option, one that the class's tags name, or the only way to get an instance. */
function factoryFor(context: Context, type: ResolvedType, target: Target, wanted: Factory): Factory {
  const tagged = ["mapper", "schema", "builder", "record"].flatMap((generator) =>
    context.markingsOf(type, generator).map(({ options }) => options as Factory),
  );
  const named = [wanted, ...tagged].find(({ factory }) => staticNamed(target, factory));
  if (named) return { factory: named.factory, unwrap: named.unwrap ?? wanted.unwrap };
  const isClosed = target.abstract || target.constructors.some(({ access }) => access !== "public");
  const [only, ...more] = isClosed && wanted.factory !== "" ? likelyFactories(target) : [];
  return { factory: more.length === 0 ? only?.name : undefined, unwrap: wanted.unwrap };
}

function instance(outer: Context, type: ResolvedType, target: Target, wanted: Factory): Product | undefined {
  const chosen = factoryFor(outer, type, target, wanted);
  const factory = staticNamed(target, chosen.factory);
  if (!factory && target.abstract) return undefined;
  const fields = target.fields.filter((field) => !field.static && !field.holdsFunction && !field.transient);
  const options = { ...(outer.options as object), ...chosen };
  const context = Object.create(outer, {
    target: { value: target },
    fields: { value: fields },
    options: { value: options },
  }) as Context;
  if (!factory && wanted.factory === undefined) warnOfUnusedFactory(context);
  const construction = constructionOf(context, {
    factory,
    splitsOptions: (signature) => isSplitIntoKeys(target, signature),
    forces: (field, analysis) => !analysis.isDerived(field),
    classValue: outer.importValue(target.typeParameters.length > 0 ? target.resolvedType : type),
    infersTypeArguments: true,
    isStrictOnResult: true,
  });
  const { analysis } = construction;
  construction.lateAssignments?.check(() => true);
  const withArguments = (input: Input<unknown>): Input<unknown> => {
    const held = input.resolvedType.generic && type.fields.find(({ name }) => name === input.field?.name);
    return held ? { ...input, resolvedType: held.resolvedType } : input;
  };
  const inputs = new Map(construction.inputs.map((input) => [input, withArguments(input)]));
  const isLeft = (field: Field): boolean =>
    !isConstant(field) &&
    analysis?.isDerived(field) === false &&
    analysis.fixedValueOf(field) === undefined &&
    !analysis.callable.filled.includes(field) &&
    !construction.inputs.some((input) => input.name === field.publicName);
  return {
    inputs: [...inputs.values()].filter(({ isBaseObject }) => !isBaseObject),
    checked: [...inputs.values()].filter(
      (input) =>
        !analysis ||
        analysis.flow.checked.inputs.some((path) => input.path !== undefined && overlaps(input.path, path)),
    ),
    unsettable: factory ? [] : fields.filter(isLeft),
    statements(variable, given) {
      const valueOf: ValueOf<unknown> = (input) => given(inputs.get(input) ?? input);
      const call = construction.call(valueOf);
      // Reserve a variable only if it is needed, or a later `email` would become `email2`.
      if (construction.assignments("object", valueOf).length === 0) return [`return ${call};`];
      const object = variable(uncapitalize(target.name));
      const annotation = target.typeParameters.length > 0 ? `: ${type.text}` : "";
      return [
        `const ${object}${annotation} = ${call};`,
        ...construction.assignments(object, valueOf),
        `return ${object};`,
      ];
    },
  };
}
