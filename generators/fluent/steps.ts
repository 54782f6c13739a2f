import { suggest, type Context, type Method, type Signature } from "../../src/kit/index.js";
import type { State } from "./automaton.js";
import type { GrammarCall } from "./grammar.js";

/** One overload of one method: a letter of the automaton. */
export interface Step {
  /** The method's name on the facade. */
  readonly name: string;
  readonly method: Method;
  readonly signature: Signature;
}

export type ChainState = State<Step>;

/** Whether no call may follow. The chain then returns the method's own result. */
export const isEnd = ({ next }: ChainState): boolean => next.size === 0;

/** A state's steps by method, each with its overloads in the order in which they are declared. */
export function byMethod(steps: Iterable<Step>): Map<string, Step[]> {
  const groups = new Map<string, Step[]>();
  for (const step of steps) groups.set(step.name, [...(groups.get(step.name) ?? []), step]);
  const position = ({ method, signature }: Step): number => method.signatures.indexOf(signature);
  for (const group of groups.values()) group.sort((a, b) => position(a) - position(b));
  return groups;
}

/** Normalises parameter types for comparing: spaces, quotes, and the `_1` suffix of a renamed type parameter. */
function bare(types: string, { typeParameters }: Signature): string {
  const words = types.match(/"[^"]*"|'[^']*'|`[^`]*`|[\w$]+|\.\.\.|\S/g) ?? [];
  return words
    .filter((word, index) => word !== "..." && !(word === "?" && (words[index + 1] ?? ",") === ","))
    .map((word) =>
      typeParameters.some(({ name }) => name === word) ? word.replace(/_\d+$/, "") : word.replace(/^'(.*)'$/, '"$1"'),
    )
    .join(" ");
}

const typesOf = ({ parameters }: Pick<Signature, "parameters">): string =>
  parameters.map(({ type }) => type).join(", ");

/** Finds the overloads that a call in the grammar stands for, and reports it if there are none. */
export function stepFinder(
  { target, error }: Context,
  rules: readonly string[],
): (call: GrammarCall, option?: string) => Step[] {
  const methods = target.methods.filter(
    (method) => !method.static && method.reachable && !method.optional && !method.key.startsWith("["),
  );
  const nameOf = ({ name }: Method): string => name.replace(/^#/, "");
  const stepsByMethod = new Map<Method, Step[]>();
  const found = new Map<GrammarCall, Step[]>();

  function find({ name, overload, offset }: GrammarCall, option: string): Step[] {
    const method = methods.find((other) => other.name === name) ?? methods.find((other) => nameOf(other) === name);
    const complain = (message: string, remedy: string): Step[] => {
      error({ code: "unknown-method", message, remedy, option, offset });
      return [];
    };
    if (!method)
      return complain(`${target.name} has no method "${name}".`, suggest(name, [...methods.map(nameOf), ...rules]));
    const steps =
      stepsByMethod.get(method) ?? method.signatures.map((signature) => ({ name: nameOf(method), method, signature }));
    stepsByMethod.set(method, steps);
    if (overload === undefined) return steps;
    const required = ({ parameters }: Signature): string =>
      typesOf({ parameters: parameters.filter(({ optional }) => !optional) });
    const step = [typesOf, required].flatMap((types) =>
      steps.filter(({ signature }) => bare(types(signature), signature) === bare(overload, signature)),
    )[0];
    const choices = steps.map(({ signature }) => `${name}(${typesOf(signature)})`).join(", ");
    return step
      ? [step]
      : complain(
          `No overload of "${name}" takes (${overload}).`,
          `Use one of: ${choices}. To start a group, put a space before its parenthesis.`,
        );
  }

  return (call, option = "syntax") => {
    if (!found.has(call)) found.set(call, find(call, option));
    return found.get(call) ?? [];
  };
}
