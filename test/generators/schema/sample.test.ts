import { expect, test } from "vitest";
import { STRICT } from "../../support/compiler.js";
import { places, project, region } from "../../support/project.js";
import { scenarios } from "../../support/state/scenarios.js";

const sampleOf = (name) => `\n${region("sample", `for="${name}"`, "")}`;

scenarios(
  {
    "plain data": `
      import type { Course } from "./domain.js";
      ${sampleOf("Course")}
      const course = sampleCourse();
      expect(course).toStrictEqual(sampleCourse());
      expect(course.teacher).not.toBe(sampleCourse().teacher);
      expect([course.seats, course.code, course.tags.length, course.parts, "note" in course]).toEqual([20, "AB-1", 1, [], false]);
      expect(sampleCourse({}, 1).id).not.toBe(course.id);
      expect(sampleCourse({}, 1).teacher.email).not.toBe(course.teacher.email);
      expect(sampleCourse({ seats: 0, note: "" })).toMatchObject({ seats: 0, note: "" });`,
    "a class keeps its defaults": `
      export class Account {
        #owner: string;
        limit = 5;
        constructor(owner: string, readonly opened: Date, readonly parent: Account | null, readonly note?: string) { this.#owner = owner; }
        get owner(): string { return this.#owner; }
      }
      ${sampleOf("Account")}
      expect(sampleAccount() instanceof Account).toBe(true);
      expect(sampleAccount()).toMatchObject({ limit: 5, parent: null, note: undefined });
      expect(sampleAccount({ owner: "", limit: 0 })).toMatchObject({ owner: "", limit: 0 });`,
    "a function in scope makes nested values": `
      /** @pattern ^x+$ */
      type Code = string;
      function sampleCode(n = 0): Code { return "x".repeat(n + 1); }
      export interface A { code: Code; all: Record<string, Code[]>; maybe: Code | null }
      ${sampleOf("A")}
      const a = sampleA({}, 2);
      expect([a.code, Object.values(a.all), a.maybe]).toEqual(["xxx", [["xxx"]], "xxx"]);`,
    "a pattern without an example": `
      // warns: doubtful-sample
      export interface A {
        /** @pattern ^x+$ */
        code: string;
      }
      ${sampleOf("A")}`,
    "types that hold each other": `
      export interface Team { lead: Member; all: Member[] }
      export interface Member { team: Team | null; teams: Set<Team> }
      export type Json = Json[] | { [key: string]: Json } | number;
      ${sampleOf("Team")}${sampleOf("Member")}${sampleOf("Json")}
      expect(sampleTeam().lead.team).toBe(null);
      expect([sampleMember().teams.size, typeof sampleJson()]).toEqual([0, "number"]);`,
    "examples that hold other types than JSON": `
      enum Mode { On = "on" }
      /** @geci schema */
      export interface A {
        /** @example ["2020-01-02"] */
        days: Date[];
        /** @default ["on"] */
        modes: Mode[];
        /** @default ["a"] */
        set: Set<string>;
        /** @example "\`\${n}\` \\" overrides" */
        text: string;
        /** @example {"wrong": 1} */
        point: { x: number };
        /** @minItems 2 @uniqueItems */
        flags: { on: boolean }[];
      }
      ${sampleOf("A")}
      const a = sampleA();
      expect([a.days, a.modes, [...a.set], a.text]).toEqual([[new Date("2020-01-02")], ["on"], ["a"], '\`\${n}\` " overrides']);
      aSchema.parse(JSON.parse(JSON.stringify({ ...a, set: [] })));`,
    "cases in the order written": `
      export type Early = "b" | "a" | 1;
      /** @geci cases */
      export type Level = "z" | "a" | Exclude<Early, "a"> | -1 | null | 'q"';
      /** @geci cases */
      export enum Rank { High = 2, Low = 0, "Very low" = -1, Top = High }
      /** @geci cases */
      export enum One { Only = "only" }
      /** @geci fields */
      export interface User { name: string; "content-type"?: string; id: number }
      expect(levelCases).toEqual(["z", "a", "b", 1, -1, null, 'q"']);
      expect([...new Set(rankCases)]).toEqual(rankCases);
      expect([rankCases, oneCases]).toEqual([[2, 0, -1], ["only"]]);
      expect([isLevel("b"), isLevel("1"), isLevel(undefined), isRank(0), isRank("High")]).toEqual([true, false, false, true, false]);
      expect(userFieldNames satisfies readonly (keyof User)[]).toEqual(["name", "content-type", "id"]);`,
  },
  STRICT,
  {
    "domain.ts": `
      interface Teacher {
        /** @format email */
        email: string;
      }
      export interface Course {
        /** @format uuid */
        id: string;
        /** @default 20 */
        seats: number;
        /** @pattern ^[A-Z]+-\\d$
         * @example "AB-1" */
        code: string;
        teacher: Teacher;
        tags: string[];
        parts: Course[];
        note?: string;
      }`,
  },
);

test("what has no sample, or no cases, is an error", () => {
  const errors = project({
    "a.ts": `export interface A {\n  /** @minimum 2 @maximum 1 */\n  n: number;\n}${sampleOf("A")}`,
    "b.ts": `export interface B { next: B }${sampleOf("B")}`,
    "c.ts": `/** @geci cases */\nexport type C = "a" | number;\n`,
  }).refuse();
  expect(places(errors).map((place) => place.replace(/:\S+/, ""))).toEqual([
    "a.ts unmappable",
    "b.ts unmappable",
    "c.ts wrong-target",
  ]);
});
