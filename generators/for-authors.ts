// What the built-in generators know about types, for generators of your own.
import type { Context, ResolvedType } from "../src/kit/index.js";
import { productOf } from "./convert/products.js";
import { Reading } from "./mapper/code/reading.js";
import { Writing } from "./mapper/code/writing.js";
import { Forms } from "./mapper/form/forms.js";
import { mapper } from "./mapper/index.js";
import type { Options } from "./mapper/options.js";
import { block } from "./shared/code/code.js";
import { memberCases } from "./shared/types/member-tests.js";
import { primitiveOf } from "./shared/types/shape.js";
import { alternatives } from "./shared/types/types.js";
import { literalText } from "./shared/types/unions.js";

export { shapeOf, type Shape } from "./shared/types/shape.js";

/** A member of a union, with a test that is valid once the earlier cases have been ruled out. */
export interface UnionCase {
  readonly member: ResolvedType;
  /** Writes the condition for the variable `value`. Undefined for the last case, which needs no test. */
  readonly test: ((value: string) => string) | undefined;
}

/** Returns a union's members in the order to test them, or undefined if they cannot be told apart at run time. */
export function tellApart(context: Context, union: ResolvedType): UnionCase[] | undefined {
  const members = alternatives(union);
  const primitives = members.flatMap((member): UnionCase[] => {
    const { kind, value: literal } = primitiveOf(member) ?? {};
    if (kind === undefined) return [];
    const code =
      kind === "null" || kind === "undefined"
        ? kind
        : member.isEnum
          ? context.importValue(member)
          : literal === undefined
            ? undefined
            : literalText(literal);
    return [
      { member, test: (value) => (code === undefined ? `typeof ${value} === "${kind}"` : `${value} === ${code}`) },
    ];
  });
  const objects = members.filter((member) => !primitiveOf(member));
  const { cases, alike } = memberCases(context, objects, { narrows: true });
  if (alike.length > 0) return undefined;
  return [...primitives, ...cases].map(({ member, test }, index) => ({
    member,
    test: index < members.length - 1 ? test : undefined,
  }));
}

/** How to create an object: the values that it needs, and the code that creates it. */
export interface Construction {
  readonly inputs: readonly {
    readonly name: string;
    readonly resolvedType: ResolvedType;
    readonly optional: boolean;
  }[];
  /** Statements that create and return the object. `valueOf` returns an input's code, or undefined to omit it. */
  statements(valueOf: (input: Construction["inputs"][number]) => string | undefined): string[];
}

/**
 * Works out how to create a value of a type: by a class's constructor or factory followed by its setters and fields, or
 * as an object literal. Returns undefined if generated code cannot create one.
 */
export function constructionOf(context: Context, type: ResolvedType): Construction | undefined {
  const product = productOf(context, type, {});
  return (
    product && {
      inputs: product.inputs,
      statements: (valueOf) =>
        product.statements(context.freeName, (input) => {
          const code = valueOf(input);
          return code === undefined ? undefined : { code };
        }),
    }
  );
}

function mapping(context: Context, given: ResolvedType, value: string, direction: "to" | "from"): string {
  const seen = context.asSeenBy(mapper({ rules: false }));
  const type = seen.typeOf(given);
  // The mapper expects a target, but the region may have none, or one for another type. Give it a stand-in.
  const target = { kind: "type", name: type.name ?? "Value", typeParameters: [], fields: [] };
  const own = Object.create(seen.context, { target: { value: target } }) as Context<Options>;
  const valueForm = new Forms(own, { direction, root: type }).ofType(type);
  const code = direction === "to" ? new Writing(own) : new Reading(own);
  const expression = code.valueExpression(valueForm, value, undefined, direction === "to" ? "null" : "undefined", true);
  const locals = code.locals();
  return locals.length === 0 ? expression : `(${block("() =>", locals, `return ${expression};`)})()`;
}

/** An expression that validates the JSON in the variable `value` and converts it to `type`, as `mapper` does. */
export const readingCode = (context: Context, type: ResolvedType, value: string): string =>
  mapping(context, type, value, "from");

/** An expression that converts the variable `value`, of type `type`, to JSON, as `mapper` does. */
export const writingCode = (context: Context, type: ResolvedType, value: string): string =>
  mapping(context, type, value, "to");
