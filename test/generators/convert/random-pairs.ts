// Random pairs of types, each with values of the first and what they must become. It knows nothing of the generator.

export type Random = () => number;

/** Mulberry32. */
export function seeded(seed: number): Random {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

export interface Pair {
  readonly from: string;
  readonly to: string;
  /** A fresh source, and the result that it must give. */
  sample(): readonly [unknown, unknown];
}

/** Some properties of an object. `fill` sets them on a source and on its result. */
interface Part {
  readonly from: string;
  readonly to: string;
  fill(source: Record<string, unknown>, result: Record<string, unknown>): void;
}

const STYLES = [
  (words: string[]) => words.map((word, index) => (index ? word[0].toUpperCase() + word.slice(1) : word)).join(""),
  (words: string[]) => words.join("_"),
  (words: string[]) => words.join("-"),
  (words: string[]) => words.join("_").toUpperCase(),
];

const EMPTIES = ["", "?", "null", "undefined"];

const property = (name: string, type: string, empty = ""): string =>
  `"${name}"${empty === "?" ? "?" : ""}: ${type}${empty === "" || empty === "?" ? "" : ` | ${empty}`};`;

export class Pairs {
  /** The named types that the pairs so far refer to. */
  readonly declarations: string[] = [];
  readonly #random: Random;
  #count = 0;

  constructor(random: Random) {
    this.#random = random;
  }

  #pick<T>(items: readonly T[]): T {
    return items[Math.floor(this.#random() * items.length)];
  }

  #some<T>(least: number, most: number, make: (index: number) => T): T[] {
    return Array.from({ length: least + Math.floor(this.#random() * (most - least + 1)) }, (_, index) => make(index));
  }

  /** No name starts with another, so that only the paths that are meant can match. */
  #words(): string[] {
    return [`${this.#pick(["item", "value", "user"])}${this.#count++}x`, this.#pick(["id", "at", "name"])];
  }

  #named(type: string): string {
    const name = `T${this.#count++}`;
    this.declarations.push(`export type ${name} = ${type};`);
    return name;
  }

  /** With `isSame`, both sides have one type. */
  any(depth: number, isSame: boolean): Pair {
    if (depth === 0) return this.#scalar(isSame);
    if (!isSame && this.#random() < 0.15) {
      const pair = this.any(depth, true);
      const name = this.#named(pair.from);
      return { ...pair, from: name, to: name };
    }
    const make = this.#pick(["scalar", "object", "object", "list", "record", "tuple", "union"]);
    if (make === "scalar") return this.#scalar(isSame);
    if (make === "object") return this.object(depth - 1, isSame);
    return make === "union" ? this.#union(depth - 1, isSame) : this.#collection(make, depth - 1, isSame);
  }

  /** The types of a pair, so many levels down in others. */
  around(inner: Omit<Pair, "sample">, depth: number): Omit<Pair, "sample"> {
    if (depth === 0) return inner;
    const [from, to] = this.#spellings(this.#words(), false);
    const wrap = this.#pick(["@", "(@)[]", "Record<string, @>", "@ | null", '{ is: "a"; a: @ } | { is: "b" }']);
    const part = { from: property(from, wrap.replace("@", inner.from)), to: property(to, wrap.replace("@", inner.to)) };
    return this.around(this.object(0, false, { ...part, fill() {} }), depth - 1);
  }

  #scalar(isSame: boolean): Pair {
    const date = () => new Date(this.#pick([0, 1e12, -1e11]));
    const kinds: [string, string, () => unknown, (value) => unknown][] = [
      ["string", "string", () => this.#pick(["", "a"]), (value) => value],
      ["number", "number", () => this.#pick([0, 1.5]), (value) => value],
      ["boolean", "boolean", () => this.#pick([false, true]), (value) => value],
      ["Date", "Date", date, (value) => value],
      ["Date", "string", date, (value) => value.toISOString()],
      ["string", "Date", () => date().toISOString(), (value) => new Date(value)],
      ["bigint", "string", () => this.#pick([0n, -7n]), String],
      ["string", "bigint", () => this.#pick(["0", "-7"]), BigInt],
      ["string", '"on" | "off"', () => this.#pick(["on", "off"]), (value) => value],
    ];
    const [from, to, make, convert] = this.#pick(kinds.filter(([a, b]) => !isSame || a === b));
    return { from, to, sample: (value = make()) => [value, convert(value)] };
  }

  #collection(kind: string, depth: number, isSame: boolean): Pair {
    const item = this.any(depth, isSame);
    const isNullable = this.#random() < 0.25;
    const typeOf = (inner: string): string => {
      const type = isNullable ? `${inner} | null` : inner;
      return { list: `(${type})[]`, record: `Record<string, ${type}>`, tuple: `[${type}, ${type}]` }[kind];
    };
    const sample = (): [unknown, unknown] => {
      const items = this.#some(kind === "tuple" ? 2 : 0, 2, () =>
        isNullable && this.#random() < 0.3 ? [null, null] : item.sample(),
      );
      const side = (index: number): unknown =>
        kind === "record"
          ? Object.fromEntries(items.map((both, at) => [`key_${at}`, both[index]]))
          : items.map((both) => both[index]);
      return [side(0), side(1)];
    };
    return { from: typeOf(item.from), to: typeOf(item.to), sample };
  }

  #union(depth: number, isSame: boolean): Pair {
    const [from, to] = this.#spellings(this.#words(), isSame);
    const members = this.#some(2, 3, (index) =>
      this.object(depth, isSame, {
        from: property(from, `"tag${index}"`),
        to: property(to, `"tag${index}"`),
        fill: (source, result) => void (source[from] = result[to] = `tag${index}`),
      }),
    );
    return {
      from: members.map((member) => member.from).join(" | "),
      to: members.map((member) => member.to).reduce((all, one) => `${one} | ${all}`),
      sample: () => this.#pick(members).sample(),
    };
  }

  #spellings(words: string[], isSame: boolean): [string, string] {
    const from = this.#pick(STYLES)(words);
    return [from, isSame ? from : this.#pick(STYLES)(words)];
  }

  object(depth: number, isSame: boolean, ...given: Part[]): Pair {
    const parts = [...given, ...this.#some(1, 3, () => this.#part(depth, isSame))];
    const isNamed = this.#random() < 0.5;
    const typeOf = (text: string): string => (isNamed ? this.#named(`{ ${text} }`) : `{ ${text} }`);
    return {
      from: typeOf(`${parts.map(({ from }) => from).join(" ")}${isSame ? "" : " password: string;"}`),
      to: typeOf(parts.map(({ to }) => to).join(" ")),
      sample() {
        const [source, result] = [{ password: "declared in the source alone", extra: { never: "declared" } }, {}];
        for (const part of parts) part.fill(source, result);
        return [source, result];
      },
    };
  }

  #part(depth: number, isSame: boolean): Part {
    const value = this.any(depth, isSame);
    if (!isSame && this.#random() < 0.2) return this.#flattened(value);
    const [from, to] = this.#spellings(this.#words(), isSame);
    const given = this.#pick(["", ...EMPTIES]);
    const taken = isSame ? given : this.#pick(given === "" ? EMPTIES : EMPTIES.slice(1));
    const setEmpty = (object: Record<string, unknown>, name: string, empty: string): void => {
      if (empty !== "?") object[name] = empty === "null" ? null : undefined;
    };
    return {
      from: property(from, value.from, given),
      to: property(to, value.to, taken),
      fill: (source, result) => {
        if (given === "" || this.#random() < 0.6) return void ([source[from], result[to]] = value.sample());
        setEmpty(source, from, given);
        setEmpty(result, to, taken);
      },
    };
  }

  /** `a.b` on one side, and `a_b` on the other. */
  #flattened(value: Pair): Part {
    const [[outer], [inner]] = [this.#words(), this.#words()];
    const flat = this.#pick(STYLES)([outer, inner]);
    const nested = (type: string): string => property(outer, `{ ${property(inner, type)} }`);
    const isFromFlat = this.#random() < 0.5;
    return {
      from: isFromFlat ? property(flat, value.from) : nested(value.from),
      to: isFromFlat ? nested(value.to) : property(flat, value.to),
      fill(source, result) {
        const [given, made] = value.sample();
        Object.assign(source, isFromFlat ? { [flat]: given } : { [outer]: { [inner]: given, extra: 1 } });
        Object.assign(result, isFromFlat ? { [outer]: { [inner]: made } } : { [flat]: made });
      },
    };
  }
}
