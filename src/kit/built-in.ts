// Records which generators are built in. The engine never imports them, so they register themselves here.
import type { GeneratorDefinition } from "./generator.js";

export type MemberKind =
  | "constructor"
  | "field"
  | "static field"
  | "method"
  | "static method"
  | "accessor"
  | "static accessor"
  | "static block"
  | "index signature";

const builtIns = new Map<GeneratorDefinition, readonly MemberKind[] | undefined>();

/**
 * `writes` lists the kinds of member that the generator may write. It is undefined if the generator does not work on a
 * class.
 */
export function declareBuiltIn(definition: GeneratorDefinition, writes: readonly MemberKind[] | undefined): void {
  builtIns.set(definition, writes);
}

export const isBuiltIn = (definition: GeneratorDefinition): boolean => builtIns.has(definition);

export const builtInNamed = (name: string): GeneratorDefinition | undefined =>
  [...builtIns.keys()].find((one) => one.name === name);

export const isBuiltInName = (name: string): boolean => builtInNamed(name) !== undefined;

/** The kinds of member that a built-in generator may write into a class. */
export const kindsWrittenBy = (definition: GeneratorDefinition): readonly MemberKind[] | undefined =>
  builtIns.get(definition);

/** Generators added after the first release. A user's own fold may have such an id, so the id alone is not enough. */
const LATER_NAMES = ["cases", "convert", "sample", "schema"];

export const mustBeAskedFor = (definition: GeneratorDefinition): boolean =>
  isBuiltIn(definition) && LATER_NAMES.includes(definition.name);
