import type { Context, Signature } from "../../src/kit/index.js";
import { isOwnClass } from "./chain-arguments.js";
import { isEnd, type ChainState, type Step } from "./steps.js";

/**
 * Adds the `always` methods to each state that lacks them. A method that returns nothing, or the class itself, stays in
 * the same state. Any other ends the chain.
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
