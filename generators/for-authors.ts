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

/** A member of a union, and the condition that finds it once those before it are ruled out. */
export interface UnionCase {
  readonly member: ResolvedType;
  /** The last needs none. */
  readonly test: ((value: string) => string) | undefined;
}

/** A union's members in the order in which to test for them. Nothing where a value does not show which it is. */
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
  const objects = memberCases(
    context,
    members.filter((member) => !primitiveOf(member)),
  );
  return (
    objects &&
    [...primitives, ...objects].map(({ member, test }, index) => ({
      member,
      test: index < members.length - 1 ? test : undefined,
    }))
  );
}

/** How an object is made: what it takes, and the code that makes it. */
export interface Construction {
  readonly inputs: readonly {
    readonly name: string;
    readonly resolvedType: ResolvedType;
    readonly optional: boolean;
  }[];
  /** Statements that end by returning it. `valueOf` gives an input's code, or nothing to leave an optional one out. */
  statements(valueOf: (input: Construction["inputs"][number]) => string | undefined): string[];
}

/** Through a class's constructor or factory, and then its setters and fields; or as a literal. Nothing where no code can. */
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
  // The region may have no target, and the type is not that one's.
  const target = { kind: "type", name: type.name ?? "Value", typeParameters: [], fields: [] };
  const own = Object.create(seen.context, { target: { value: target } }) as Context<Options>;
  const slot = new Forms(own, { direction, root: type }).ofType(type);
  const code = direction === "to" ? new Writing(own) : new Reading(own);
  const expression = code.slot(slot, value, undefined, direction === "to" ? "null" : "undefined", true);
  const locals = code.locals();
  return locals.length === 0 ? expression : `(${block("() =>", locals, `return ${expression};`)})()`;
}

/** An expression that checks the JSON in the variable `value`, and gives a value of this type, as the mapper would. */
export const readingCode = (context: Context, type: ResolvedType, value: string): string =>
  mapping(context, type, value, "from");

/** An expression that gives the JSON for the variable `value`, which is of this type, as the mapper would. */
export const writingCode = (context: Context, type: ResolvedType, value: string): string =>
  mapping(context, type, value, "to");
