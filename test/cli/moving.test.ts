import { expect, test } from "vitest";
import { command } from "../support/command.js";
import { STRICT } from "../support/compiler.js";
import { code, marked, project } from "../support/project.js";

test("init writes the config and the test, and overwrites nothing", async () => {
  const made = project({ "a.ts": marked(), "tests/other.ts": "" }).install("ts-geci").install("vitest");
  expect(await command(made, ["init"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^created geci.config.ts\ncreated tests\/generated.test.ts\n/),
  });
  expect(made.read("tests/generated.test.ts")).toContain('import config from "../geci.config.js";');
  expect((await command(made, ["generate"])).stdout).toBe("updated a.ts (accessor)\n");
  made.write("geci.config.ts", "mine");
  made.write("tests/generated.test.ts", "mine too");
  expect((await command(made, ["init"])).status).toBe(0);
  expect([made.read("geci.config.ts"), made.read("tests/generated.test.ts")]).toEqual(["mine", "mine too"]);
});

const BEANS = code`
  export class Whole {
    private name = "";
    private active: boolean = true;

    /** The name in full. */
    public getName(): string {
      return this.name;
    }

    setName(name: string): void {
      this.name = name;
    }

    isActive() { return this.active; }
    setActive(on: boolean) { this.active = on; }
  }

  export class Mixed {
    /** In metres. */
    #size = 0; // never negative
    private static made = 0;
    private label: string = "";
    private tags: string[] = [];
    private old = 1;
    private noted = 1;
    private limit = 1;

    constructor(private readonly id: number, protected open: boolean) {}

    /** Of the longest side. */
    get size(): number { return this.#size; }
    private set size(size: number) { this.#size = size; }
    static getMade(): number { return Mixed.made; }
    getKey(): number { return this.id; }
    getOpen(): boolean { return this.open; }
    getLabel(): string { return this.label; }
    setLabel(label: string): void { this.label = label.trim(); }
    getTags(): readonly string[] { return this.tags; }
    /** @deprecated */
    getOld(): number { return this.old; }
    getNoted(): number { return this.noted; /* why */ }
    setLimit(limit: number): this { this.limit = limit; return this; }
    reset(): void { this.size = this.limit; }
  }
`;

test("adopt replaces the accessors that behave the same, and says why it leaves the others", async () => {
  const made = project(BEANS, STRICT);
  const shown = await command(made, ["adopt"]);
  expect([shown.status, made.read()]).toEqual([0, BEANS]);
  expect(shown.stdout).toMatch(/^-\s+public getName[^]*add --write/m);
  expect([...shown.stderr.matchAll(/"(\w+)" is left as it is: (\w+ \w+ \w+)/g)].map((match) => match.slice(1))).toEqual(
    [
      ["setLabel", "it is more"],
      ["getTags", "the generated one"],
      ["getOld", "its doc comment"],
      ["getNoted", "a comment in"],
    ],
  );

  expect((await command(made, ["adopt", "--write"])).stdout).toMatch(/^updated a.ts\nOther regions .* generate\n$/);
  await expect(made.read()).toMatchFileSnapshot("golden/adopted.ts");
  expect((await command(made, ["check"])).status).toBe(0);
  const adopted = made.read();
  expect([(await command(made, ["adopt", "--write"])).stdout, made.read()]).toEqual([
    "There is nothing to adopt.\n",
    adopted,
  ]);
  made.run(`import { Mixed, Whole } from "./a.js";
    const names = (type: { prototype: object }) => Object.getOwnPropertyNames(type.prototype).sort().join(" ");
    expect(names(Whole)).toBe("constructor getName isActive setActive setName");
    expect(names(Mixed)).toBe("constructor getKey getLabel getNoted getOld getOpen getTags reset setLabel setLimit size");
    const mixed = new Mixed(7, true).setLimit(3);
    mixed.reset();
    expect([mixed.size, mixed.getKey(), mixed.getOpen(), Mixed.getMade()]).toEqual([3, 7, true, 0]);`);
});

test("adopt allows for the options in the config", async () => {
  const source =
    "export class A {\n  private n = 1;\n  private m = 1;\n  setN(n: number): void { this.n = n; }\n  getM(): number { return this.m; }\n}\n";
  const config = (options) =>
    `import { accessor } from "ts-geci";\nexport default { generators: [accessor(${options})] };`;
  const chained = project({ "a.ts": source, "geci.config.ts": config("{ chain: true }") }).install("ts-geci");
  await command(chained, ["adopt", "--write"]);
  expect(chained.read()).toMatch(/chain="false"[^]*setN\(value: number\): void/);
  const guarded = project({ "a.ts": source, "geci.config.ts": config("{ nonNull: true }") }).install("ts-geci");
  expect((await command(guarded, ["adopt", "--write"])).stderr).toContain('"setN" is left');
  expect(guarded.read()).toMatch(/setN\(n: number\)[^]*editor-fold[^]*getM/);
});

test("eject removes markers and tags, and keeps everything else", async () => {
  const before = code`
    /**
     * A point.
     *
     * @geci toString
     * @geci theirs
     */
    export class A {
      /** Across. @geci toString as="across" */
      x: number = 1;
      y: number = 2; // @geci toString skip
      //#region mine
      text: string = "// @geci toString";
      //#endregion
    }
    /**
     * Empty.
     *
     * @geci accessor
     */
    export class B { constructor(/* @geci accessor skip */ readonly n: number) {} }
    /**
     * Last.
     * @Geci("builder") */
    export interface C { n: number }
  `.replaceAll("\n", "\r\n");
  const made = project({ "a.ts": before, "b.ts": '//<editor-fold id="iterate">\n' }, STRICT);
  await command(made, ["generate", "a.ts"]);
  const generated = made.read();
  expect([(await command(made, ["eject", "a.ts"])).status, made.read()]).toEqual([0, generated]);
  expect(await command(made, ["eject", "--write"])).toMatchObject({
    status: 2,
    stdout: "updated a.ts\n",
    stderr: expect.stringContaining("b.ts:1:1  error  unclosed-region"),
  });
  const after = made.read();
  expect(after).not.toMatch(/editor-fold|[^\r]\n/);
  expect(after.match(/.*(?:@geci|region).*/gi).map((line) => line.trim())).toEqual([
    "* @geci theirs",
    "//#region mine",
    'text: string = "// @geci toString";',
    "//#endregion",
  ]);
  expect(after).toContain("/** Across. */\r\n  x: number = 1;\r\n  y: number = 2;\r\n");
  expect(after).toContain("/**\r\n * Empty.\r\n */\r\nexport class B { constructor(readonly n: number) {}");
  expect(after).toContain(" * Last.\r\n */\r\nexport interface C");
  made.run(
    `import { A, cBuilder } from "./a.js"; expect([String(new A()).slice(0, 11), cBuilder().n(1).build()]).toEqual(["A(across=1,", { n: 1 }]);`,
  );
});

test("adopt leaves a setter whose doc comment would turn false", async () => {
  const pair = (name, doc) =>
    `  private ${name} = 1;\n  /** Reads. */\n  get${name}(): number { return this.${name}; }\n  /** ${doc} */\n  set${name}(n: number): void { this.${name} = n; }\n`;
  const made = project(`export class A {\n${pair("X", "Writes.")}${pair("Y", "@param n how many")}}\n`);
  expect((await command(made, ["adopt", "--write"])).stderr.match(/"\w+" is left/g)).toEqual([
    '"setX" is left',
    '"setY" is left',
  ]);
  expect(made.read()).toContain("/** Writes. */\n  setX(n: number)");
});
