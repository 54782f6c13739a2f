import { expect, test } from "vitest";
import { STRICT } from "../support/compiler.js";
import { code, project } from "../support/project.js";

const BASES = code`
  export class Amount { digits: number[] = []; }
  export class Entity {
    id = 0;
    equals(other: unknown): boolean { return other instanceof Entity && other.id === this.id; }
    hashCode(): number { return this.id; }
    toString(): string { return "entity"; }
  }
  export class Sealed {
    #id = 0;
    equals(other: unknown): boolean { return other instanceof Sealed && other.#id === this.#id; }
    hashCode(): number { return this.#id; }
    toString(): string { return "sealed"; }
  }
  export abstract class Comparable { abstract equals(other: unknown): boolean; }
  /** @geci data */
  export class Money { cents = 0; }
`;

function warningsOf(source) {
  const made = project({ "a.ts": `import * as z from "./z.js";\n${source}`, "z.ts": BASES }, STRICT).generate();
  expect(made.compile()).toEqual([]);
  return made.warnings.map(({ code, message }) => `${code}: ${message}`);
}

test("what may surprise draws a warning, also through record and data", () => {
  const warnings = warningsOf(code`
    /** @geci equals */
    export class Invoice { total = new z.Amount(); parts: Map<string, { amount?: z.Amount }[]> = new Map(); failure?: TypeError; }
    export class Between extends z.Entity {}
    /** @geci data */
    export class User extends Between { name = ""; }
    /** @geci record */
    export class Ticket { readonly id: number = 0; equals(other: Ticket): boolean { return other.id === this.id; } }
  `);
  expect(warnings).toEqual(
    [
      /^compared-by-identity: In "total", Amount/,
      /^compared-by-identity: In "parts", Amount/,
      /^compared-by-identity: In "failure", TypeError/,
      /^hides-inherited: .*User.*Entity.equals and Entity.hashCode/,
      /^hides-inherited: .*User.*Entity.toString/,
      /^guessed-hash: .*Ticket/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test("an option settles each, and ordinary classes draw none", () => {
  const warnings = warningsOf(code`
    /** @geci record */
    export class Invoice {
      /** @geci equals allowIdentity */
      readonly total: z.Amount = new z.Amount();
      /** @geci record allowIdentity */
      readonly tax: z.Amount = new z.Amount();
    }
    /** @geci data replaceInherited allowIdentity */
    export class User extends z.Entity { total = new z.Amount(); }
    /** @geci equals */
    export class Admin extends User { level = 0; /** @geci equals skip */ override total = new z.Amount(); }
    /** @geci equals hashFilter="name ~ /^id$/" */
    export class Ticket { id = 0; total = new z.Amount(); equals(other: Ticket): boolean { return other.id === this.id; } }
    /** @geci data */
    export class Price extends z.Money { other = new z.Money(); next?: Price; done?: Promise<z.Amount>; seen = new WeakSet(); }
    /** @geci data */
    export class Extended extends z.Sealed { n = 0; }
    /** @geci equals */
    export class Version extends z.Comparable { n = 0; }
    /** @geci toString */
    export class Failure extends Error { status = 0; }
  `);
  expect(warnings).toEqual([]);
});
