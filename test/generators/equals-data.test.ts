import { expect, test } from "vitest";
import { LOOSEST, STRICT } from "../support/compiler.js";
import { code, project, region } from "../support/project.js";

/** Each value is made twice, and is equal only to its own twin. */
function expectDistinct(equals, makers) {
  for (const [i, a] of makers.entries())
    for (const [j, b] of makers.entries()) expect(equals(a(), b()), `${a} and ${b}`).toBe(i === j);
}

const USERS = code`
  export interface Address { street: string; since?: Date }
  /** @geci equals */
  export interface User {
    id: number;
    /** @geci equals skip */
    seen?: number;
    home?: Address;
    past?: readonly Address[];
    friends?: User[];
  }
  /** @geci equals */
  export type Patch = Partial<Omit<User, "friends">> & { note: string };
  /** @geci equals filter="!name ~ /^at$/" */
  export interface Stamp { at: number; by: string }
  interface Hidden { n: number }
  export interface Box { hidden: Hidden; boxes: Box[] }
`;

const USES = code`
  import type { Box, Stamp, User } from "./users.js";
  export enum Kind { Round, Flat }
  /** @geci equals */
  export type Shape = { kind: Kind.Round; radius: number } | { kind: Kind.Flat };
  /** @geci equals */
  export type Change =
    | { kind: "add" | "put"; user: User }
    | { kind: "drop"; ids: Set<number> }
    | { kind: "drop"; all: boolean };
  /** @geci equals */
  export type Loose = User | readonly User[] | Date | { stamp: Stamp } | number | null;
  /** @geci equals */
  export type Json = string | number | null | Json[] | { [key: string]: Json };
  /** @geci equals */
  export interface Counts { /** @geci equals skip */ total: number; [key: string]: number }
  /** @geci equals */
  export interface Page<T> { items: T[]; next?: Page<T> }
  /** @geci equals */
  export interface Index { page: Page<User>; byName: Record<string, User | null> }
  /** @geci equals
   * @geci fields */
  export class Team { constructor(readonly lead: User, readonly more: Map<string, { stamps: Stamp[] }>) {} }
`;

test.each([
  ["strict", STRICT, {}],
  ["loose", LOOSEST, { helpers: "helpers.ts" }],
])("plain data is compared by what its type declares, under %s flags", (_, flags, config) => {
  const made = project({ "users.ts": USERS, "a.ts": `${USES}\n${region("equals", 'for="Box"', "")}` }, flags).generate(
    config,
  );
  const { a, users } = made.run('export * as a from "./a.js"; export * as users from "./users.js";');
  let clock = 0;
  const user = (id, more = {}) => ({ id, seen: clock++, ...more });
  const stamp = (by) => ({ at: clock++, by });
  const ring = (id) => {
    const first = user(1, { friends: [] });
    first.friends.push(user(id, { friends: [first] }));
    return first;
  };
  const loop = (leaf) => {
    const items = [leaf];
    items.push({ items });
    return items;
  };
  expectDistinct(users.userEquals, [
    () => user(1),
    () => user(NaN),
    () => user(1, { home: { street: "a" } }),
    () => user(1, { home: { street: "a", since: new Date(0) } }),
    () => user(1, { past: [{ street: "a" }] }),
    () => ring(2),
    () => ring(3),
  ]);
  expectDistinct(users.patchEquals, [() => ({ note: "a", seen: clock++ }), () => user(1, { note: "a" })]);
  expectDistinct(a.shapeEquals, [() => ({ kind: 0, radius: 1 }), () => ({ kind: 0, radius: 2 }), () => ({ kind: 1 })]);
  expectDistinct(a.changeEquals, [
    () => ({ kind: "add", user: user(1) }),
    () => ({ kind: "put", user: user(1) }),
    () => ({ kind: "drop", ids: new Set([1]) }),
    () => ({ kind: "drop", all: true }),
  ]);
  expectDistinct(a.looseEquals, [
    () => user(1),
    () => [user(1)],
    () => new Date(1),
    () => ({ stamp: stamp("a") }),
    () => NaN,
    () => null,
  ]);
  expectDistinct(a.jsonEquals, [
    () => null,
    () => [],
    () => ({}),
    () => ({ a: [1] }),
    () => ({ b: [1] }),
    () => loop(1),
    () => loop(2),
  ]);
  expectDistinct(a.countsEquals, [() => ({ total: clock++ }), () => ({ total: clock++, a: 1 })]);
  expectDistinct(a.pageEquals, [() => ({ items: [new Date(0)] }), () => ({ items: [], next: { items: [] } })]);
  expectDistinct(a.indexEquals, [
    () => ({ page: { items: [user(1)] }, byName: { a: user(1) } }),
    () => ({ page: { items: [user(1)] }, byName: { a: null } }),
  ]);
  expectDistinct(
    a.boxEquals,
    [1, 2].map((n) => () => ({ hidden: { n }, boxes: [] })),
  );

  const team = (by) => new a.Team(user(1), new Map([["k", { stamps: [stamp(by)] }]]));
  expectDistinct((x, y) => x.equals(y), [() => team("a"), () => team("b")]);
  expect([team("a").hashCode(), a.Team.diff(team("a"), team("a"))]).toEqual([team("a").hashCode(), []]);
  expect(made.read("users.ts").match(/function sameAddress/g)).toHaveLength(1);
});

test("a skipped field is never compared because a union hides it", () => {
  const source = code`
    export interface User { id: number; /** @geci equals skip */ seen: number }
    /** @geci equals */
    export type Either = { one?: User } | { other?: User };
  `;
  expect(
    project(source, STRICT)
      .refuse()
      .map((error) => error.code),
  ).toEqual(["cannot-compare"]);
});
