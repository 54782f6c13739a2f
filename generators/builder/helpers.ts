// The types and functions that generated builders share.
import type { Context } from "../../src/kit/index.js";

const SOURCE = `
/** What a builder's \`merge\` takes. */
type Mergeable<Inputs, SkipNull> = {
  [Key in keyof Inputs]?: Inputs[Key] | (SkipNull extends true ? null : never) | undefined;
};

/** The inputs that \`Values\` is sure to have. */
type GivenKeys<Inputs, Values> = {
  [Key in keyof Inputs]-?: Values extends Pick<Inputs, Key> ? Key : never;
}[keyof Inputs];

/** Calls a builder's setters with what \`values\` has. The \`clearable\` inputs also take \`undefined\`. */
function mergeInputs(
  builder: object,
  values: object,
  options: { skipNull?: boolean } | undefined,
  keys: readonly string[],
  clearable: readonly string[] = [],
  setters: Partial<Record<string, string>> = {},
): void {
  for (const key of [...keys, ...clearable]) {
    const value: unknown = Reflect.get(values, key);
    if (options?.skipNull && (value === null || value === undefined)) continue;
    if (value === undefined && !(clearable.includes(key) && key in values)) continue;
    const set = Reflect.get(builder, setters[key] ?? key) as (value: unknown) => unknown;
    set.call(builder, value);
  }
}

function missingInputs(product: string, required: Record<string, unknown>): Error {
  const missing = Object.keys(required).filter((key) => required[key] === undefined);
  return new Error(\`Cannot build \${product}: missing \${missing.join(", ")}\`);
}`;

export const builderHelper = (
  { helper }: Context,
  name: "Mergeable" | "GivenKeys" | "mergeInputs" | "missingInputs",
): string => helper(name, SOURCE);
