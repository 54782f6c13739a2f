import { expect, test } from "vitest";
import { STRICT } from "../../support/compiler.js";
import { code, places, project } from "../../support/project.js";

test("nested types are matched by name, and nothing else comes along", () => {
  project(
    {
      "dto.ts": code`
      export interface AddressDto { city: string }
      export class Badge { constructor(readonly label: string, readonly rank: number = 0) {} }
      export interface UserDto { name: string; home: AddressDto | null; past: AddressDto[]; badges: Map<string, Badge>; boss?: UserDto; unset?: number; greeting: string }
      export interface UserRow { name: string; home: { city: string; gate: string } | null; is_admin: 0 | 1 }
    `,
      "a.ts": code`
      import type { UserDto, UserRow } from "./dto.js";
      const flag = { to: (on: boolean): 0 | 1 => (on ? 1 : 0), from: (bit: 0 | 1): boolean => bit === 1 };
      export class Address { constructor(readonly city: string, readonly gate: string) {} }
      // @geci mapper to="UserDto" from="UserRow" keys="snake"
      export class User {
        home: Address | null = null;
        past: Set<Address> = new Set();
        badges: Map<string, { label: string }> = new Map();
        boss?: User;
        /** @geci mapper convert="flag" */
        isAdmin: boolean = false;
        constructor(readonly name: string) {}
        get greeting(): string { return "Hi"; }
      }
    `,
    },
    STRICT,
  ).generate().run(`import { Address, User } from "./a.js"; import { Badge } from "./dto.js";
    const user = User.fromUserRow({ name: "Ann", home: { city: "Oslo", gate: "1" }, is_admin: 1 });
    expect([user.home, user.isAdmin]).toStrictEqual([new Address("Oslo", "1"), true]);
    user.past.add(new Address("Rome", "2"));
    user.badges.set("a", { label: "A" });
    user.boss = new User("Bea");
    expect(user.toUserDto()).toStrictEqual({
      name: "Ann", home: { city: "Oslo" }, past: [{ city: "Rome" }], badges: new Map([["a", new Badge("A")]]), greeting: "Hi",
      boss: { name: "Bea", home: null, past: [], badges: new Map(), greeting: "Hi" },
    });
    expect("toMap" in user).toBe(false);`);
});

test("to a class, through a nested class's own conversions, and with map", () => {
  project(
    {
      "view.ts":
        "export class View { note: string = ''; constructor(readonly part: { title: string }) {} }\nexport interface Titled { title: string }\n",
      "a.ts": code`
      import type { Titled, View } from "./view.js";
      // @geci mapper to="Titled" from="Titled" map
      export class Part {
        /** @geci mapper as="title" */
        name: string = "n";
      }
      export interface Row { parts: Titled[] }
      // @geci mapper to="View,Row" from="Row"
      export class A { part: Part = new Part(); parts: Part[] = []; note: string = "x"; }
    `,
    },
    STRICT,
  ).generate().run(`import { A, Part } from "./a.js"; import { View } from "./view.js";
    expect(new A().toView()).toStrictEqual(Object.assign(new View({ title: "n" }), { note: "x" }));
    const a = A.fromRow({ parts: [{ title: "t" }] });
    expect([a.parts[0] instanceof Part, a.toRow(), a.parts[0]?.toMap()]).toEqual([true, { parts: [{ title: "t" }] }, { title: "t" }]);`);
});

test.each([
  ['to="Dto"', "id = 1;", "a.ts:1:21 no-source", '"email"'],
  ['to="Dto"', "id = 1; email = 2;", "a.ts:3:9 unmappable", "number does not convert to string"],
  ['to="Dto"', "id = 1; email?: string;", "a.ts:3:9 unmappable", "may be undefined"],
  ['from="Dto"', "constructor(readonly age: number) {}", "a.ts:3:13 no-source", '"age"'],
  ['to="Dot"', "id = 1;", "a.ts:1:21 unknown-type", "Dot"],
])("refuses %s with %s", (options, members, place, words) => {
  const errors = project(
    `// @geci mapper ${options}\nclass A {\n${members}\n}\ninterface Dto { id: number; email: string }`,
    STRICT,
  ).refuse();
  expect(places(errors)).toEqual([place]);
  expect(errors[0].message).toContain(words);
});
