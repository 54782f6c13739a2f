import { capitalize, joinWords, type Context } from "../../src/kit/index.js";
import { isEnd, type ChainState } from "./steps.js";

// Longer than this, a name reads worse than a number does.
const MAX_CALLS_IN_NAME = 3;

/** What the names of a region's types start with. */
export const prefixOf = ({ target, region }: Context): string =>
  target.name + (region.id === "fluent" ? "" : capitalize(joinWords(region.id)));

/**
 * Names each state after the last call on the shortest path to it, adding earlier calls only to avoid a clash. So a
 * change elsewhere in the grammar does not rename it.
 */
export function nameStates(context: Context, states: readonly ChainState[]): Map<ChainState, string> {
  const { error } = context;
  const prefix = prefixOf(context);
  const taken = new Set<string>();
  for (const state of states) {
    for (const [name, offset] of state.names) {
      const fault = isEnd(state)
        ? {
            message: `Nothing may follow here, so there is no interface to call "${name}".`,
            remedy: "Remove the name.",
          }
        : taken.has(name) && {
            message: `"${name}" names two states, which allow different calls.`,
            remedy: "Give each a name of its own, or move the name.",
          };
      // The facade's own code needs the global Record.
      const isInUse = [context.target.name, "Record"].includes(name) || context.isNameInUse(name);
      const clash =
        fault ||
        (isInUse && {
          message: `A state cannot be called "${name}": this file uses that name for something else.`,
          remedy: `Call it ${name}Step.`,
        });
      if (clash) error({ code: "name-clash", ...clash, option: "syntax", offset });
      if (clash) state.names.delete(name);
      taken.add(name);
    }
  }

  const paths = new Map<ChainState | undefined, string[]>([[states[0], []]]);
  const names = new Map<ChainState, string>();
  for (const [state, path] of paths) {
    if (!state || isEnd(state)) continue;
    // By name, so that reordering alternatives renames nothing.
    for (const [step, next] of [...state.next].sort(([a], [b]) => Number(a.name > b.name) - Number(a.name < b.name)))
      if (!paths.has(next)) paths.set(next, [...path, capitalize(step.name)].slice(-MAX_CALLS_IN_NAME));
    const candidates =
      path.length === 0
        ? [`${prefix}Start`]
        : path.map((_, index) => `${prefix}After${path.slice(-index - 1).join("")}`);
    let name = [...state.names.keys()][0] ?? candidates.find((candidate) => !taken.has(candidate));
    for (let number = 2; name === undefined; number++)
      if (!taken.has(`${candidates[0]}${number}`)) name = `${candidates[0]}${number}`;
    taken.add(name);
    names.set(state, name);
  }
  return names;
}
