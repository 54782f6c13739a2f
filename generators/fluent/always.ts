import type { Context, Signature } from "../../src/kit/index.js";
import { isOwnClass } from "./chain-arguments.js";
import { isEnd, type ChainState, type Step } from "./steps.js";

/**
 * Gives each state these methods, unless the grammar gives them a meaning there. One that has no result of its own leads
 * back to the same state.
 */
export function addToEveryState(context: Context, states: readonly ChainState[], steps: readonly Step[]): void {
  const end: ChainState = { accepts: true, next: new Map(), names: new Map() };
  const goesOn = ({ returnType, returnsThis, resolvedReturnType }: Signature): boolean =>
    returnType === "void" || returnsThis || isOwnClass(context, resolvedReturnType);
  for (const state of states.filter((other) => !isEnd(other))) {
    for (const step of steps.filter((other) => !state.next.has(other)))
      state.next.set(step, step.method.signatures.every(goesOn) ? state : end);
  }
}
