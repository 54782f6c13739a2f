import { expect, test } from "vitest";
import { project } from "../support/project.js";

// As the first release wrote it, with its helpers inside the method.
const RELEASED = `/** @geci equals */
export class A {
  n: number = 1;
  s: string = "";

  //<editor-fold id="equals">
  equals(other: unknown): boolean {
    if (!(other instanceof A) || other.constructor !== this.constructor) return false;
    return (this.n === other.n || Object.is(this.n, other.n)) && this.s === other.s;
  }

  hashCode(): number {
    function mix(hashes: readonly number[]): number {
      return hashes.reduce((hash, next) => (Math.imul(hash, 31) + next) | 0, 17);
    }
    function hashOf(value: unknown): number {
      const text = String(value);
      let hash = 0;
      for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
      return hash;
    }

    return mix([hashOf(this.n), hashOf(this.s)]);
  }
  //</editor-fold> checksum="1:5307815c"
}
`;

test.each([undefined, "geci-helpers.ts"])("a released region is regenerated once, with helpers: %s", (helpers) => {
  const made = project({ "a.ts": RELEASED, "b.ts": RELEASED.replace(/ checksum=".*"/, "") }).generate({ helpers });
  expect(made.read()).toContain('checksum="1:');
  made.run(`import { A } from "./a.js"; import { A as B } from "./b.js";
    expect([new A().equals(new A()), new A().hashCode()]).toEqual([true, new B().hashCode()]);`);
});
