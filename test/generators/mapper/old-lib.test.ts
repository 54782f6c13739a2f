import ts from "typescript";
import { expect, test } from "vitest";
import { STRICT } from "../../support/compiler.js";
import { code, project } from "../../support/project.js";

test("the output needs nothing past ES2017, and there too __proto__ stays data", () => {
  const source = code`
    export interface Labels { kind: "a" | "b"; note?: string; [key: string]: string | undefined }
    export interface Dto { byName: Record<string, Date[]> }
    /** @geci mapper map to="Dto"
     * @geci equals
     * @geci toString */
    export class Scores {
      byName: Record<string, Set<Date>> = {};
      totals = new Map<string, number>();
      labels: Labels = { kind: "a" };
    }
  `;
  const made = project(source, { ...STRICT, lib: ["es2017"], target: "es2017" }).generate();
  expect(made.compile()).toEqual([]);
  const exports = {};
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2017 };
  new Function("exports", ts.transpileModule(made.read(), { compilerOptions }).outputText)(exports);

  const json =
    '{"byName":{"__proto__":["1970-01-01T00:00:00.000Z"]},"totals":{"__proto__":1,"constructor":2},"labels":{"kind":"b","note":"n","__proto__":"x"}}';
  const read = (text) => exports.Scores.fromMap(JSON.parse(text));
  expect(JSON.stringify(read(json).toMap())).toBe(json);
  expect(Object.keys(read(json).toDto().byName)).toEqual(["__proto__"]);
  expect([read(json).equals(read(json)), read(json).equals(read(json.replace('"x"', '"y"')))]).toEqual([true, false]);
  expect(String(read(json))).toContain("labels={kind=b, note=n, __proto__=x}");
});
