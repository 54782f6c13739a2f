// Step two: the minimal deterministic automaton of a pattern.
import { TextError } from "../shared/code/text-error.js";
import type { GrammarCall, Pattern } from "./grammar.js";

export interface State<Letter> {
  readonly accepts: boolean;
  /** The transitions, in the order in which the grammar first mentions their letters. */
  readonly next: Map<Letter, State<Letter>>;
  /** The names that the grammar gives to this state, each with its offset in the grammar. */
  readonly names: Map<string, number>;
}

const MAX_STATES = 1000;
// Before minimising there may be more. These keep a grammar that explodes from taking long, or much memory.
const MAX_DRAFT_STATES = 4 * MAX_STATES;
const MAX_NODES = 50 * MAX_STATES;
const MAX_STEPS = 10_000_000;

/** The error for too many states. `offset` is that of an `&`, the likely cause, if there is one. */
const tooBig = (offset?: number): TextError =>
  new TextError(
    "limit",
    `This grammar needs more than ${MAX_STATES} states.`,
    offset === undefined
      ? "Simplify it, or split it over several classes."
      : 'Each "&" doubles the states. For many values in any order, use the builder generator, which checks them by their names.',
    offset,
  );

/** A state of the nondeterministic automaton. */
interface Node<Letter> {
  readonly id: number;
  readonly free: Node<Letter>[];
  step?: { readonly letters: readonly Letter[]; readonly to: Node<Letter> };
  name?: readonly [string, number];
}

/** Returns the states, ordered by distance from the start. A call may stand for several letters. */
export function automatonOf<Letter>(
  pattern: Pattern,
  lettersOf: (call: GrammarCall) => readonly Letter[],
): State<Letter>[] {
  const alphabet = new Map<Letter, number>();
  let count = 0;
  let anyOrderAt: number | undefined;
  const node = (): Node<Letter> => {
    if (count >= MAX_NODES) throw tooBig();
    return { id: count++, free: [] };
  };

  /** Adds a pattern's nodes and returns its exit. No edge leads back into `from`, and none yet leaves the exit. */
  function build(part: Pattern, from: Node<Letter>): Node<Letter> {
    if (part.kind === "sequence") return part.parts.reduce((at, item) => build(item, at), from);
    const [entry, exit] = [node(), node()];
    from.free.push(entry);
    if (part.kind === "call") {
      entry.step = { letters: lettersOf(part), to: exit };
      for (const letter of entry.step.letters) if (!alphabet.has(letter)) alphabet.set(letter, alphabet.size);
      return exit;
    }
    if (part.kind === "&") {
      anyOrderAt ??= part.offset;
      if (2 ** part.parts.length > MAX_STATES) throw tooBig(part.offset);
      // One node for each subset of the parts that have been called, indexed by a bit mask.
      const done = [entry, ...Array.from({ length: 2 ** part.parts.length - 2 }, node), exit];
      for (const [bits, at] of done.entries())
        for (const [index, inner] of part.parts.entries())
          if (!(bits & (1 << index))) build(inner, at).free.push(done[bits | (1 << index)] ?? exit);
      return exit;
    }
    for (const inner of "parts" in part ? part.parts : [part.part])
      build(inner, entry).free.push(exit, ...(part.kind === "*" || part.kind === "+" ? [entry] : []));
    if (part.kind === "?" || part.kind === "*") from.free.push(exit);
    if (part.kind === "named") exit.name = [part.name, part.offset];
    return exit;
  }

  try {
    const start = node();
    return minimal(deterministic(start, build(pattern, start), alphabet));
  } catch (error) {
    throw error instanceof TextError && error.offset === 0 ? tooBig(anyOrderAt) : error;
  }
}

function deterministic<Letter>(
  start: Node<Letter>,
  end: Node<Letter>,
  alphabet: ReadonlyMap<Letter, number>,
): State<Letter>[] {
  const found = new Map<string, { state: State<Letter>; nodes: Node<Letter>[] }>();
  let steps = 0;

  function stateOf(seeds: readonly Node<Letter>[]): State<Letter> {
    const reached = new Set(seeds);
    for (const { free } of reached) for (const other of free) reached.add(other);
    steps += reached.size;
    if (steps > MAX_STEPS || found.size > MAX_DRAFT_STATES) throw tooBig();
    const nodes = [...reached].filter((node) => node.step ?? node.name ?? node === end).sort((a, b) => a.id - b.id);
    const key = nodes.map(({ id }) => id).join();
    const state = found.get(key)?.state ?? {
      accepts: reached.has(end),
      next: new Map(),
      names: new Map(nodes.flatMap(({ name }) => (name ? [name] : []))),
    };
    found.set(key, { state, nodes });
    return state;
  }

  stateOf([start]);
  for (const { state, nodes } of found.values()) {
    const targets = new Map<Letter, Node<Letter>[]>();
    for (const { step } of nodes) {
      for (const letter of step?.letters ?? []) {
        if (!targets.has(letter)) targets.set(letter, []);
        if (step) targets.get(letter)?.push(step.to);
      }
    }
    const ordered = [...targets].sort(([a], [b]) => (alphabet.get(a) ?? 0) - (alphabet.get(b) ?? 0));
    for (const [letter, seeds] of ordered) state.next.set(letter, stateOf(seeds));
  }
  return [...found.values()].map(({ state }) => state);
}

/** Splits the states into groups until those in one group lead to the same groups. */
function minimal<Letter>(states: readonly State<Letter>[]): State<Letter>[] {
  const indexOf = new Map(states.map((state, index) => [state, index]));
  const targets = states.map(({ next }) => [...next.values()].map((target) => indexOf.get(target) ?? 0));
  const numbered = <Key>(keys: readonly Key[], numbers = new Map<Key, number>()): number[] =>
    keys.map((key) => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1);
  const letters = new Map<Letter, number>();
  let groups = numbered(states.map(({ accepts, next }) => `${accepts} ${numbered([...next.keys()], letters).join()}`));
  for (let count = 0; count < new Set(groups).size;) {
    count = new Set(groups).size;
    if (count > MAX_STATES) throw tooBig();
    const previous = groups;
    groups = numbered(
      targets.map((list, index) => `${previous[index]} ${list.map((target) => previous[target]).join()}`),
    );
  }

  const merged: State<Letter>[] = [];
  const mergedOf = (state: State<Letter>): State<Letter> =>
    (merged[groups[indexOf.get(state) ?? 0] ?? 0] ??= { accepts: state.accepts, next: new Map(), names: new Map() });
  for (const state of states) {
    for (const [letter, target] of state.next) mergedOf(state).next.set(letter, mergedOf(target));
  }
  const names = states.flatMap((state) => [...state.names].map(([name, offset]) => ({ state, name, offset })));
  for (const { state, name, offset } of names.sort((a, b) => a.offset - b.offset))
    mergedOf(state).names.set(name, offset);
  return merged;
}
