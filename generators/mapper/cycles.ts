// Writes the mapping code for a class whose objects can form cycles.
import type { Context } from "../../src/kit/index.js";
import { block, when } from "../shared/code/code.js";
import type { Input, Value, ValueOf } from "../shared/objects/input.js";
import { visitingField } from "../shared/objects/values.js";
import { collectionOf, includesKind } from "../shared/types/types.js";
import type { MappingCode } from "./code/mapping-code.js";
import { linksBack, mayBeUndefined } from "./form/reach.js";
import type { Maker } from "./maker.js";
import type { Options } from "./options.js";

// Each back reference re-enters a constructor's arguments once more. After this many, the cycle is taken as endless.
const MAX_REENTRIES = 300;

/** Wraps a body so that it counts as one level of the trail. `started` maps the objects that are in progress. */
export function inTrail(code: MappingCode, trail: string, started: string, body: readonly string[]): string[] {
  return [
    `${trail} ??= ${code.use("newTrail")}();`,
    `${block(`return ${code.use("deeper")}(${trail}, (${started}) =>`, body)});`,
  ];
}

export interface CyclicBodyParts {
  readonly map: string;
  readonly object: string;
  readonly values: ReadonlyMap<Input<Options>, Value>;
  /** The calls that make the base class set its private fields. */
  readonly readHookCalls: readonly string[];
  readonly taken: ReadonlySet<string>;
  readonly checked: (made: string) => string;
}

/** The value to pass for a reference until its object exists. Undefined if it cannot be assigned later. */
function placeholderFor({ field, optional }: Input<Options>): string | undefined {
  if (!field?.reachable || field.readonly) return undefined;
  if (optional || mayBeUndefined(field)) return "undefined";
  if (includesKind(field.resolvedType, "null")) return "null";
  return collectionOf(field.resolvedType)?.kind === "array" ? "[]" : undefined;
}

/**
 * Writes a `fromMap` that records each object as soon as it exists, so that a back reference finds it. A reference to
 * an object whose constructor arguments are still being read re-enters it. That second visit creates the object, with
 * placeholders for its own references where possible.
 */
export function cyclicBody(
  context: Context<Options>,
  maker: Maker,
  code: MappingCode,
  { map, object, values, readHookCalls, taken, checked }: CyclicBodyParts,
): { declaration: string; body: string[] } {
  const links = maker.passed.filter((input) => input.field && values.has(input) && linksBack(context, input.field));
  const visiting = visitingField(context, "reading", code.use("Trail"));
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
    ...readHookCalls,
    ...maker.assignments(object, valueOf),
    `return ${checked(object)};`,
  ];
  return { declaration: visiting.declaration, body: inTrail(code, visiting.reference, started, body) };
}
