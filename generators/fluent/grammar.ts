// Step one: parses the grammar into a tree, and expands its rules.
import { TextError } from "../shared/code/text-error.js";

export interface GrammarCall {
  readonly kind: "call";
  readonly name: string;
  /** The parameter types that select an overload: `string` in `kw(string)`. */
  readonly overload: string | undefined;
  readonly offset: number;
}

export type Pattern =
  | GrammarCall
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Pattern[] }
  /** Each part once, in any order. */
  | { readonly kind: "&"; readonly parts: readonly Pattern[]; readonly offset: number }
  | { readonly kind: "?" | "*" | "+"; readonly part: Pattern }
  | { readonly kind: "named"; readonly part: Pattern; readonly name: string; readonly offset: number };

interface Grammar {
  /** A rule's pattern is shared by all its uses. */
  readonly pattern: Pattern;
  readonly rules: readonly string[];
}

export const malformed = (message: string, remedy: string, offset?: number): TextError =>
  new TextError("malformed-grammar", message, remedy, offset);

const MAX_NESTING = 100;
const NAME = /#?[\p{ID_Start}_$][\p{ID_Continue}$]*/uy;

const SIGNS = 'Use names, spaces, parentheses, "|", "&", "?", "*" and "+"; end a rule with ";".';

const tooDeep = (offset: number): TextError =>
  new TextError("limit", `This grammar is nested more than ${MAX_NESTING} deep.`, "Simplify it.", offset);

/** Parses a grammar. Throws a TextError if it is malformed. */
export function parseGrammar(text: string): Grammar {
  const { main, rules } = new Parser(text).statements();
  const expanded = new Map<string, { pattern: Pattern; depth: number }>();

  function expand(pattern: Pattern, within: readonly string[], above: number): { pattern: Pattern; depth: number } {
    // A parenthesis makes up to four levels: a repetition, a choice, an `&` and a sequence.
    if (above > 5 * MAX_NESTING) throw tooDeep(0);
    if (pattern.kind !== "call") {
      const parts = ("parts" in pattern ? pattern.parts : [pattern.part]).map((part) =>
        expand(part, within, above + 1),
      );
      const patterns = parts.map((part) => part.pattern);
      const depth = 1 + parts.reduce((deepest, part) => Math.max(deepest, part.depth), 0);
      return {
        pattern: "parts" in pattern ? { ...pattern, parts: patterns } : { ...pattern, part: patterns[0] as Pattern },
        depth,
      };
    }
    const { name, overload, offset } = pattern;
    const rule = overload === undefined ? rules.get(name) : undefined;
    if (!rule) return { pattern, depth: 0 };
    if (within.includes(name)) {
      const path = [...within.slice(within.indexOf(name)), name].join(" > ");
      throw malformed(`The rule "${name}" refers to itself: ${path}.`, "Repeat with * or + instead.", offset);
    }
    const result = expanded.get(name) ?? expand(rule, [...within, name], above + 1);
    if (within.length >= MAX_NESTING || above + result.depth > 5 * MAX_NESTING) throw tooDeep(offset);
    expanded.set(name, result);
    return result;
  }

  for (const name of rules.keys()) expand({ kind: "call", name, overload: undefined, offset: 0 }, [], 0);
  return { pattern: expand(main, [], 0).pattern, rules: [...rules.keys()] };
}

class Parser {
  readonly #text: string;
  #index = 0;

  constructor(text: string) {
    this.#text = text;
  }

  statements(): { main: Pattern; rules: Map<string, Pattern> } {
    const rules = new Map<string, Pattern>();
    let main: Pattern | undefined;
    do {
      if (this.#peek() === "" && (main || rules.size > 0)) break;
      const start = this.#index;
      const name = this.#name();
      if (name !== undefined && this.#take("=")) {
        if (rules.has(name)) throw malformed(`The rule "${name}" is defined twice.`, "Remove one.", start);
        rules.set(name, this.#choice(0));
      } else {
        this.#index = start;
        if (main)
          this.#fail("The grammar has a second sequence of calls here.", 'Join the two with "|", or make one a rule.');
        main = this.#choice(0);
      }
    } while (this.#take(";"));
    if (this.#peek() !== "") this.#fail(`The grammar cannot have "${this.#peek()}" here.`, SIGNS);
    return { main: main ?? this.#fail("The grammar has only rules.", "End it with the calls to allow."), rules };
  }

  #fail(message: string, remedy: string): never {
    const [character = ""] = this.#peek() && this.#text.slice(this.#index, this.#index + 2);
    const isUnknown = /[^\p{ID_Continue}$#()|&?*+:;=]/u.test(character);
    throw isUnknown
      ? malformed(`A grammar has no character "${character}".`, SIGNS, this.#index)
      : malformed(message, remedy, this.#index);
  }

  #peek(): string {
    while (/\s/.test(this.#text.charAt(this.#index))) this.#index++;
    return this.#text.charAt(this.#index);
  }

  #take(token: string): boolean {
    const isThere = this.#peek() === token;
    if (isThere) this.#index++;
    return isThere;
  }

  #name(): string | undefined {
    this.#peek();
    NAME.lastIndex = this.#index;
    const [name] = NAME.exec(this.#text) ?? [];
    this.#index += name?.length ?? 0;
    return name;
  }

  #choice(depth: number): Pattern {
    const parts = [this.#anyOrder(depth)];
    while (this.#take("|")) parts.push(this.#anyOrder(depth));
    return parts.length === 1 ? (parts[0] as Pattern) : { kind: "choice", parts };
  }

  #anyOrder(depth: number): Pattern {
    const parts = [this.#sequence(depth)];
    const offset = this.#index;
    while (this.#take("&")) parts.push(this.#sequence(depth));
    return parts.length === 1 ? (parts[0] as Pattern) : { kind: "&", parts, offset };
  }

  #sequence(depth: number): Pattern {
    const parts: Pattern[] = [];
    for (let part = this.#repeated(depth); part; part = this.#repeated(depth)) parts.push(part);
    const [
      first = this.#fail("The grammar needs a method's name here.", 'Write one, or mark an optional part with "?".'),
    ] = parts;
    return parts.length === 1 ? first : { kind: "sequence", parts };
  }

  #repeated(depth: number): Pattern | undefined {
    let part = this.#atom(depth);
    for (let count = 0; part; count++) {
      const kind = (["?", "*", "+", ":"] as const).find((token) => this.#take(token));
      if (!kind) break;
      const offset = this.#index;
      if (count >= MAX_NESTING) throw tooDeep(offset);
      const name = kind === ":" ? this.#name() : "";
      if (name === undefined || name.startsWith("#"))
        this.#fail("The grammar needs an interface's name here.", "Write it as in from:FromStep.");
      part = kind === ":" ? { kind: "named", part, name, offset } : { kind, part };
    }
    return part;
  }

  #atom(depth: number): Pattern | undefined {
    if (this.#take("(")) {
      if (depth >= MAX_NESTING) throw tooDeep(this.#index - 1);
      const inner = this.#choice(depth + 1);
      return this.#take(")") ? inner : this.#fail('The grammar lacks a ")" here.', "Close the parenthesis.");
    }
    const offset = this.#index;
    const name = this.#name();
    return name === undefined ? undefined : { kind: "call", name, overload: this.#overload(), offset };
  }

  /** Reads the parameter types in a parenthesis that follows a name with no space. */
  #overload(): string | undefined {
    const start = this.#index;
    if (this.#text[start] !== "(") return undefined;
    for (let open = 0; this.#index < this.#text.length;) {
      const character = this.#text[this.#index++];
      // A literal type may hold a parenthesis.
      if (character && "\"'`".includes(character))
        this.#index = this.#text.indexOf(character, this.#index) + 1 || this.#index;
      open += character === "(" ? 1 : character === ")" ? -1 : 0;
      if (open === 0) return this.#text.slice(start + 1, this.#index - 1);
    }
    return this.#fail('The grammar lacks a ")" here.', "Close the list of parameter types.");
  }
}
