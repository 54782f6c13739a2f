// Keeps what dependency injection reads from a constructor: parameter decorators, and emitDecoratorMetadata's types.
import { typeArgumentsIn, unionMembersIn, type Context, type Decorator } from "../../../src/kit/index.js";
import { includesKind } from "../types/types.js";
import type { Input } from "./input.js";

const isDecorated = ({ target }: Context): boolean => target.decorators.length > 0;

/** Writes the decorators of the base class's parameter, then those in `wanted`. Each is followed by a space. */
export function parameterDecorators(context: Context, input: Input<unknown>, wanted: readonly Decorator[]): string {
  if (wanted.length === 0 && !input.parameter?.decorators.length) return "";
  // The compiler allows no parameter decorators in a class expression.
  const inherited = context.target.node?.getKindName() === "ClassExpression" ? [] : (input.parameter?.decorators ?? []);
  const all = [...inherited, ...wanted.filter(({ name }) => !inherited.some((other) => other.name === name))];
  return all
    .map((decorator) => {
      const code = decorator.copy(context.importValue);
      if (code !== undefined) return `${code} `;
      context[isDecorated(context) ? "error" : "warning"]({
        code: "unreachable",
        message: `The parameter "${input.name}" cannot keep ${decorator.text}: it uses a name that its file does not export.`,
        remedy: "Export that name, or write the constructor by hand.",
      });
      return "";
    })
    .join("");
}

/** Whether the compiler records the types of the constructor's parameters. */
export const recordsTypes = (context: Context, decorators: readonly string[]): boolean =>
  context.compilerOptions.emitDecoratorMetadata === true && (isDecorated(context) || decorators.some(Boolean));

/**
 * Writes a class type with a value import. Metadata records `import("./a.js").A` as `Object`, and a type-only import as
 * `Function`.
 */
export function classReference({ importValue }: Context, { type, resolvedType }: Input<unknown>): string | undefined {
  const { nonNull } = resolvedType;
  if (!nonNull.isClass) return undefined;
  const absent = (["null", "undefined"] as const).filter(
    (word) => unionMembersIn(type).includes(word) || (word === "null" && includesKind(resolvedType, word)),
  );
  return [importValue(nonNull) + typeArgumentsIn(nonNull.text), ...absent].join(" | ");
}
