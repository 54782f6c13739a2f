// The code of a class that can hold itself.
import type { Context } from "../../src/kit/index.js";
import { block, when } from "../shared/code/code.js";
import type { Input, Value, ValueOf } from "../shared/objects/input.js";
import { visitingField } from "../shared/objects/values.js";
import { collectionOf, includesKind } from "../shared/types/types.js";
import type { MappingCode } from "./code/mapping-code.js";
import { linksBack, mayBeUndefined } from "./form/reach.js";
import type { Maker } from "./maker.js";
import type { Options } from "./options.js";

// Each sibling that points back enters a constructor's arguments once more. Past this, the cycle has no way out.
const MAX_REENTRIES = 300;

/** Runs a body one level deeper on the class's trail, where `started` holds the objects that are under way. */
export function inTrail(code: MappingCode, trail: string, started: string, body: readonly string[]): string[] {
  return [
    `${trail} ??= ${code.use("newTrail")}();`,
    `${block(`return ${code.use("deeper")}(${trail}, (${started}) =>`, body)});`,
  ];
}

export interface Making {
  readonly map: string;
  readonly object: string;
  readonly values: ReadonlyMap<Input<Options>, Value>;
  /** The statements that have the base class set its private fields. */
  readonly handedOver: readonly string[];
  readonly taken: ReadonlySet<string>;
  readonly checked: (made: string) => string;
}

/** What a link can be until the object that it leads to exists. */
function placeholderFor({ field, optional }: Input<Options>): string | undefined {
  if (!field?.reachable || field.readonly) return undefined;
  if (optional || mayBeUndefined(field)) return "undefined";
  if (includesKind(field.resolvedType, "null")) return "null";
  return collectionOf(field.resolvedType)?.kind === "array" ? "[]" : undefined;
}

/**
 * Notes each object as soon as it exists, so that a link back to it finds it. A link back to one whose constructor
 * arguments are still being read enters it again, and that visit makes it: without its own links, where it can.
 */
export function cyclicBody(
  context: Context<Options>,
  maker: Maker,
  code: MappingCode,
  { map, object, values, handedOver, taken, checked }: Making,
): { declaration: string; body: string[] } {
  const links = maker.passed.filter((input) => input.field && values.has(input) && linksBack(context, input.field));
  const busy = visitingField(context, "reading", code.use("Trail"));
  const names = new Set([...taken, object]);
  const declare = (wanted: string): string => {
    const name = code.variable(wanted, names);
    names.add(name);
    return name;
  };
  const [started, known, visits, made] = ["started", "known", "visits", "made"].map(declare) as [
    string,
    string,
    string,
    string,
  ];
  const early = new Map<Input<Options>, Value>();
  const [before, after]: [string[], string[]] = [[], []];
  for (const link of links) {
    const { code: read, given } = values.get(link) as Value;
    const placeholder = placeholderFor(link);
    const name = declare(`${link.name}Link`);
    before.push(
      `const ${name} = ${placeholder ? `${visits} > 0 ? ${placeholder} : ` : ""}${given ? `${given} ? ${read} : undefined` : read};`,
    );
    early.set(link, { code: name, given: given && `${name} !== undefined`, orUndefined: name });
    if (placeholder)
      after.push(when(given ? `${visits} > 0 && ${given}` : `${visits} > 0`, `${link.field?.on(object)} = ${read};`));
  }
  const valueOf: ValueOf<Options> = (input) => early.get(input) ?? values.get(input);
  const found = (name: string): string[] => [
    `const ${name} = ${started}.get(${map});`,
    `if (typeof ${name} === "object") return ${name} as ${context.target.type};`,
  ];
  const entering = (): string[] => [
    `const ${visits} = typeof ${known} === "number" ? ${known} : 0;`,
    when(`${visits} > ${MAX_REENTRIES}`, `${code.fail("a cycle with a link that can be assigned")};`),
    `${started}.set(${map}, ${visits} + 1);`,
    ...before,
    ...found(made),
  ];
  const body = [
    ...found(known),
    ...(links.length > 0 ? entering() : []),
    `const ${object} = ${maker.call(valueOf)};`,
    `${started}.set(${map}, ${object});`,
    ...after,
    ...handedOver,
    ...maker.assignments(object, valueOf),
    `return ${checked(object)};`,
  ];
  return { declaration: busy.declaration, body: inTrail(code, busy.reference, started, body) };
}
