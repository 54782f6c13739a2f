// The table that the facade follows at run time, where a call has a name and arguments but no types.
import { key, quote, type Context, type Parameter, type Signature } from "../../src/kit/index.js";
import { list, literalKey } from "../shared/code/code.js";
import { primitiveOf } from "../shared/types/shape.js";
import { alternatives, isOpen } from "../shared/types/types.js";
import { byMethod, isEnd, type ChainState, type Step } from "./steps.js";

const MAX_ROWS = 4000;

interface Table {
  /** The start state's row is the first. */
  readonly rows: readonly string[];
  /** Whether an entry may be a function of the arguments. */
  readonly asksArguments: boolean;
}

/** Writes the table. Overloads that cannot be told apart at run time lead to a row that allows what either allows. */
export function transitionTable({ error }: Context, names: ReadonlyMap<ChainState, string>): Table {
  const pending = new Map<string, readonly ChainState[]>();
  let asksArguments = false;

  function rowOf(states: readonly ChainState[], name: string): string {
    if (states.every(isEnd)) return "null";
    if (states.some(isEnd) || pending.size > MAX_ROWS) {
      const message = `The overloads of "${name}" lead to different places, and cannot be told apart at run time.`;
      error({ code: "ambiguous-overload", message, remedy: "Give one of them a method of its own.", option: "syntax" });
      return "null";
    }
    const row = [...new Set(states.map((state) => names.get(state)))].sort().join(" or ");
    pending.set(row, states);
    return quote(row);
  }

  rowOf([...names.keys()].slice(0, 1), "");
  const rows: string[] = [];
  for (const [row, states] of pending) {
    const entries = [...byMethod(new Set(states.flatMap(({ next }) => [...next.keys()])))].map(([name, steps]) => {
      const targetsOf = (step: Step): ChainState[] => states.flatMap(({ next }) => next.get(step) ?? []);
      const all = [...new Set(steps.flatMap(targetsOf))];
      const otherOverloadsOf = (step: Step, index: number): Step[] =>
        steps.slice(index + 1).filter((other) => states.some(({ next }) => next.get(other) !== next.get(step)));
      const tests =
        all.length > 1 ? steps.slice(0, -1).map((step, index) => testFor(step, otherOverloadsOf(step, index))) : [];
      const entry = literalKey(key(name));
      if (tests.length === 0 || tests.includes(undefined)) return `${entry}: ${rowOf(all, name)}`;
      asksArguments = true;
      const last = tests.indexOf("") < 0 ? tests.length : tests.indexOf("");
      const branches = steps
        .slice(0, last + 1)
        .map((step, index) => (index < last ? `${tests[index]} ? ` : "") + rowOf(targetsOf(step), name));
      return `${entry}: (${last > 0 ? "args" : ""}) => (${branches.join(" : ")})`;
    });
    rows.push(`${key(row)}: ${list("{", entries, "}")}`);
  }
  return { rows, asksArguments };
}

/** Writes a test of `args` that is true for this overload and false for the others. Undefined if there is none. */
function testFor({ signature }: Step, otherOverloads: readonly Step[]): string | undefined {
  const tests = otherOverloads.map((otherOverload) => difference(signature, otherOverload.signature));
  return tests.includes(undefined) ? undefined : [...new Set(tests)].join(" && ");
}

const fewest = ({ parameters }: Signature): number =>
  parameters.findLastIndex(({ optional, rest }) => !optional && !rest) + 1;

const most = ({ parameters }: Signature): number =>
  parameters.some(({ rest }) => rest) ? Infinity : parameters.length;

/** The possible results of `typeof` for an argument. Returns undefined if any is possible. */
function typeNames(parameter: Parameter | undefined): string[] | undefined {
  if (!parameter || parameter.rest || isOpen(parameter.resolvedType)) return undefined;
  const names = alternatives(parameter.resolvedType).flatMap((part) => {
    const kind = primitiveOf(part)?.kind ?? (part.kind === "function" ? "function" : "object");
    const alsoTakes =
      kind === "object" ? ["", 0, true].filter((value) => part.accepts(value)).map((value) => typeof value) : [];
    return [kind === "null" ? "object" : kind, ...alsoTakes];
  });
  return [...new Set([...names, ...(parameter.optional ? ["undefined"] : [])])];
}

function difference(own: Signature, otherOverload: Signature): string | undefined {
  if (most(own) < fewest(otherOverload)) return `args.length <= ${most(own)}`;
  if (fewest(own) > most(otherOverload)) return `args.length >= ${fewest(own)}`;
  for (const [index, parameter] of own.parameters.entries()) {
    const [ours, theirs] = [typeNames(parameter), typeNames(otherOverload.parameters[index])];
    if (!ours || !theirs || ours.some((name) => theirs.includes(name))) continue;
    const tests = ours.map((name) => `typeof args[${index}] === "${name}"`);
    return tests.length > 1 ? `(${tests.join(" || ")})` : tests[0];
  }
  return undefined;
}
