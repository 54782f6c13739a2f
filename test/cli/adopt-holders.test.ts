// adopt, for the accessors that read and write the properties of a field.
import { expect, test } from "vitest";
import { command } from "../support/command.js";
import { STRICT } from "../support/compiler.js";
import { code, project } from "../support/project.js";

const left = ({ stderr }) => [...stderr.matchAll(/"(\w+)" is left/g)].map(([, name]) => name);
const byHand = (made) => made.read().replace(/\/\/<editor-fold[^]*?<\/editor-fold>/g, "");

test("getters of inherited props become one region, and the API stays", async () => {
  const made = project(
    {
      "entity.ts": code`
        export abstract class Entity<P> { constructor(protected readonly props: P) {} }
        export interface Props { title: string; note?: string; secret: string; kind: "a" | "b"; size: number }
      `,
      "a.ts": code`
        import { Entity, type Props } from "./entity.js";
        export class Post extends Entity<Props> {
          get title(): string { return this.props.title; }
          get note() { return this.props.note; }
          get kind(): string { return this.props.kind; }
          /** In bytes. */
          get size(): number { return this.props.size; }
        }
      `,
    },
    STRICT,
  );
  expect(left(await command(made, ["adopt", "--write"]))).toEqual(["kind", "size"]);
  expect(byHand(made)).not.toMatch(/title|note/);
  expect(made.read().match(/<editor-fold.*/g)).toEqual([
    '<editor-fold id="accessor" of="props" style="property" only="getter" filter="name ~ /^(title|note)$/">',
  ]);
  expect((await command(made, ["check"])).status).toBe(0);
  made.run(`import { Post } from "./a.js";
    const post = new Post({ title: "t", secret: "s", kind: "a", size: 1 });
    expect([post.title, post.note, "secret" in post]).toEqual(["t", undefined, false]);
    // @ts-expect-error it had no setter
    never(() => (post.title = ""));`);
});

test("renamed, chained and mixed accessors keep their names", async () => {
  const made = project(
    code`
      export class Card {
        #data: { icon_url?: string; $ref: string; open: boolean; url: string } = { $ref: "r", open: true, url: "u" };
        private count = 1;
        getCount(): number { return this.count; }
        setIconURL(url: string): this { this.#data.icon_url = url; return this; }
        getRef(): string { return this.#data.$ref; }
        setRef(ref: string): void { this.#data.$ref = ref; }
        isOpen(): boolean { return this.#data.open; }
        getURL(): string { return this.#data.url; }
      }
    `,
    STRICT,
  );
  expect(left(await command(made, ["adopt", "--write"]))).toEqual([]);
  expect(byHand(made)).not.toContain("this.");
  expect(made.read()).not.toContain("uRL");
  expect((await command(made, ["check"])).status).toBe(0);
  made.run(`import { Card } from "./a.js";
    expect(Object.getOwnPropertyNames(Card.prototype).sort().join(" ")).toBe("constructor getCount getRef getURL isOpen setIconURL setRef");
    expect(new Card().setIconURL("i").getURL()).toBe("u");`);
});

test("an accessor that no region can replace does not hold back the others", async () => {
  const made = project(
    code`
      export class Bag {
        #items: string[] = [];
        #props = { name: "n" };
        get length(): number { return this.#items.length; }
        get name(): string { return this.#props.name; }
      }
    `,
    STRICT,
  );
  expect(left(await command(made, ["adopt", "--write"]))).toEqual(["length"]);
  expect(byHand(made)).not.toContain("get name");
  made.run(`import { Bag } from "./a.js"; expect([new Bag().length, new Bag().name]).toEqual([0, "n"]);`);
});

test("what Geci generated is neither adopted nor warned of", async () => {
  const made = project(
    code`
      // @geci delegate
      export class Tags { readonly #set = new Set<string>(); }
      // @geci builder
      export class Point { constructor(readonly x: number) {} }
    `,
    STRICT,
  ).generate();
  const before = made.read();
  const { stdout, stderr } = await command(made, ["adopt", "--write"]);
  expect([stdout, stderr, made.read()]).toEqual(["There is nothing to adopt.\n", "", before]);
});
