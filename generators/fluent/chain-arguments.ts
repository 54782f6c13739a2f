// A parameter whose type is the class also takes a chain, and the method receives the instance behind it.
import { quote, type Context, type Parameter, type ResolvedType, type Signature } from "../../src/kit/index.js";
import { arrayOf, block } from "../shared/code/code.js";
import { alternatives } from "../shared/types/types.js";

/** Whether the type is the target class, with any type arguments. */
export const isOwnClass = ({ target }: Context, type: ResolvedType): boolean =>
  type.isClass && type.node?.compilerNode === target.node?.compilerNode;

function takesInstance(context: Context, type: ResolvedType): boolean {
  if (type.kind === "typeParameter") return type.text === "this";
  return isOwnClass(context, type) || (type.isClass && type.accepts(context.target.resolvedType));
}

/** Whether a value of this type may be a chain. `outer` stops the search in a recursive array type. */
function takesChain(context: Context, type: ResolvedType, outer: readonly ResolvedType[] = []): boolean {
  if (outer.includes(type)) return false;
  return alternatives(type).some((part) =>
    part.kind === "array"
      ? part.arguments.some((element) => takesChain(context, element, [...outer, type]))
      : takesInstance(context, part),
  );
}

/** A parameter's type, with a chain allowed wherever the class is. */
export function withChains(context: Context, parameter: Parameter, chainFor: (type: ResolvedType) => string): string {
  const widen = (type: ResolvedType, outer: readonly ResolvedType[]): string => {
    if (!takesChain(context, type, outer)) return type.text;
    const parts = alternatives(type).flatMap((part) => {
      const [element] = part.kind === "array" ? part.arguments : [];
      if (element)
        return (part.name === "ReadonlyArray" ? "readonly " : "") + arrayOf(widen(element, [...outer, type]));
      if (takesInstance(context, part)) return [part.text, chainFor(part)];
      if (part.kind === "undefined" && parameter.optional && outer.length === 0) return [];
      return part.kind === "function" ? `(${part.text})` : part.text;
    });
    return [...new Set(parts)].join(" | ").replace("false | true", "boolean");
  };
  return takesChain(context, parameter.resolvedType) ? widen(parameter.resolvedType, []) : parameter.type;
}

/** Writes a test of `index` that is true where one of these overloads takes a chain. Returns "" if none does. */
export function chainPositions(context: Context, signatures: readonly Signature[]): string {
  const tests = signatures.flatMap(({ parameters }) =>
    parameters.flatMap(({ rest, resolvedType }, index) =>
      takesChain(context, resolvedType) ? `index ${rest ? ">=" : "==="} ${index}` : [],
    ),
  );
  return [...new Set(tests)].join(" || ");
}

/** Declares the symbol `key`, under which a facade offers its instance, and the function `unwrap`, which reads it. */
export function unwrapping({ target, global }: Context, key: string, unwrap: string): string[] {
  return [
    // `Symbol.for`, because chains from different calls of the start method must share the symbol.
    `const ${key} = ${global("Symbol")}.for(${quote("ts-geci.instance")});`,
    block(
      `function ${unwrap}(value: unknown, outer: unknown[] = []): unknown`,
      block(
        `if (${global("Array")}.isArray(value) && !outer.includes(value))`,
        `const items = value.map((item) => ${unwrap}(item, [...outer, value]));`,
        `return items.some((item, index) => !${global("Object")}.is(item, value[index])) ? items : value;`,
      ),
      `const instance = (value as { [${key}]?: () => unknown } | undefined)?.[${key}]?.();`,
      `return instance instanceof ${target.name} ? instance : value;`,
    ),
  ];
}
