import { expect, test } from "vitest";
import { accessor, builtIns, defineGenerator } from "../../src/index.js";
import { code, marked, places, project, region } from "../support/project.js";

function selected(filter) {
  let names;
  const probe = defineGenerator({
    name: "probe",
    generate: ({ fields }) => ((names = fields.map(({ name }) => name)), ""),
  });
  const source = code`
    type Id = string & { brand: 1 };
    class Base { base = 0; }
    // @geci probe
    abstract class A extends Base {
      static count = 0;
      protected abstract id: Id;
      private readonly tags: Array<string> = [];
      #tmp?: number | null;
      @Column() when: Date[];
      load = async () => {};
    }
  `;
  project(source)
    .geci({ generators: [probe({ filter })] })
    .generate({ write: false });
  return names.join(" ");
}

test.each([
  [undefined, "base id tags #tmp when"],
  ["true", "base count id tags #tmp when load"],
  ["false", ""],
  ["private", "tags #tmp"],
  ["public & !static & !inherited", "when load"],
  ["protected | private & optional", "id #tmp"],
  ["(protected | private) & !(optional | final)", "id"],
  ["abstract | readonly", "id tags"],
  ["initialized && !!static || async", "count load"],
  ["primitive", "base count id #tmp"],
  ["array", "tags when"],
  ["decorated & decorator ~ /^Col/", "when"],
  ["name ~ /^t[a/]|^TMP/i", "tags #tmp"],
  ["type~/Date/ | declaringClass ~ /Base/", "base when"],
  [(field) => field.name.length === 2, "id"],
])("the filter %s selects %j", (filter, expected) => {
  expect(selected(filter)).toBe(expected);
});

test.each([
  ['fliter="private"', 32, "unknown-option", 'Did you mean "filter"?'],
  ['style="proprety"', 32, "bad-option", 'Did you mean "property"?'],
  ["style", 32, "bad-option", 'style="..."'],
  ['chain="yes"', 32, "bad-option", "true or false"],
  ["chain chain", 38, "malformed-option", "Remove one"],
  ['getter="x"', 32, "misplaced-option", "Move it to a field"],
  ['filter="privat"', 40, "malformed-filter", 'Did you mean "private"?'],
  ['filter="private & ("', 51, "malformed-filter", "Write one such as"],
  ['filter="(private"', 48, "malformed-filter", "Close the parenthesis"],
  ['filter="private static"', 48, "malformed-filter", "Join conditions"],
  ['filter="name ~ /(/"', 45, "malformed-filter", "regular expression"],
  ['filter=""', 40, "malformed-filter", "Write one such as"],
  [`filter="${"(".repeat(101)}true${")".repeat(101)}"`, 141, "limit", "Simplify"],
])("the attribute %s is an error at its column", (attribute, column, errorCode, remedy) => {
  const errors = project(`class A {\n  n = 1;\n${region("accessor", attribute)}}\n`).refuse();
  expect(places(errors)).toEqual([`a.ts:3:${column} ${errorCode}`]);
  expect(errors[0].remedy).toContain(remedy);
});

test.each([
  ['lazy="1; alert()"', "bad-option"],
  ['filter="true"', "misplaced-option"],
  ["skipp", "unknown-option"],
])("the field tag %s is an error", (attribute, errorCode) => {
  expect(
    places(project(`// @geci accessor\nclass A {\n  // @geci accessor ${attribute}\n  n?: number;\n}\n`).refuse()),
  ).toEqual([`a.ts:3:21 ${errorCode}`]);
});

test("options rank: field tag, region, class tag, code, default", () => {
  const options = { a: "default", b: "default", c: "default", d: "default", e: "default", size: 0, list: ["x"] };
  let seen;
  const probe = defineGenerator({ name: "probe", options, generate: ({ fields }) => ((seen = fields[0].options), "") });
  const source = `// @geci probe a=class b=class c=class\nclass A {\n  // @geci probe a=field size=2 list="p, q"\n  n = 1;\n${region("probe", "a=region b=region")}}\n`;
  project(source)
    .geci({ generators: [probe({ a: "code", b: "code", c: "code", d: "code" })] })
    .generate();
  expect(seen).toEqual({
    a: "field",
    b: "region",
    c: "class",
    d: "code",
    e: "default",
    size: 2,
    list: ["p", "q"],
    skip: false,
  });
});

test.each([
  [{ generators: [accessor({ stlye: "fluent" })] }, "unknown-option"],
  [{ generators: [accessor({ chain: "true" })] }, "bad-option"],
  [{ generators: [accessor({ filter: "(" })] }, "malformed-filter"],
  [{ generators: [accessor] }, "bad-generator"],
  [{ generators: [builtIns()] }, "bad-generator"],
  [{ generators: [accessor({ chain: true }), accessor({ only: "getter" })] }, "bad-generator"],
  [{ generators: [defineGenerator({ name: "x", options: { id: "" }, generate: () => "" })()] }, "bad-generator"],
  [{ sources: "src" }, "bad-config"],
  [{ markers: "fold" }, "bad-config"],
])("mistake %# in code is an error, and nothing is written", (config, errorCode) => {
  expect(places(project(marked()).refuse(config))).toEqual([errorCode]);
});

test("a mistyped option of generate() does not write", () => {
  const made = project(marked());
  expect(() => made.geci().generate({ wirte: false })).toThrow('Did you mean "write"?');
  expect(made.read()).toBe(marked());
});

test("a generator with options replaces its plain twin, in either order", () => {
  for (const generators of [
    [accessor(), accessor({ only: "getter" })],
    [accessor({ only: "getter" }), accessor()],
  ]) {
    expect(project(marked()).generate({ generators }).read()).not.toContain("setN");
  }
});

test("options are typed from their declaration", () => {
  const use = code`
    import { accessor, defineGenerator } from "ts-geci";
    const columns = defineGenerator({
      name: "columns",
      options: { prefix: "", case: { type: ["upper", "lower"], default: "lower" }, limit: { type: "number" } },
      generate: ({ fields, options }) => {
        const all: [string, "upper" | "lower", number | undefined] = [options.prefix, options.case, options.limit];
        // @ts-expect-error may be unset
        options.limit.toFixed();
        return fields.map((field) => field.name + field.type + field.options.prefix + all.length);
      },
    });
    columns({ prefix: "any", case: "upper", filter: (field) => field.readonly });
    accessor({ getter: (field) => field.publicName, filter: "private" });
    // @ts-expect-error not a choice
    columns({ case: "title" });
    // @ts-expect-error not an option
    accessor({ stlye: "fluent" });
  `;
  expect(project({}).install("ts-geci").compile(use)).toEqual([]);
});

test("the filter async takes an async function, and not an expression that starts with that word", () => {
  const probe = defineGenerator({ name: "probe", generate: ({ fields }) => `// ${fields.map(({ name }) => name)};` });
  const source = code`
    declare const async: { queue(): number };
    // @geci probe
    export class A {
      jobs = async.queue();
      load = async function () {};
    }
  `;
  const made = project(source).generate({ generators: [probe({ filter: "async" })] });
  expect(made.read()).toContain("// load;");
});
