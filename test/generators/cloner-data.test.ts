import { describe, expect, test } from "vitest";
import { LOOSEST, STRICT, STRICTEST } from "../support/compiler.js";
import { code, places, project } from "../support/project.js";

const FILES = {
  "node_modules/geo/package.json": '{ "name": "geo", "types": "index.d.ts" }',
  "node_modules/geo/index.d.ts": "export interface Line { points: number[][]; name?: string }\n",
  "address.ts": code`
    /** @geci cloner deep */
    export interface Address {
      lines: string[];
      /** @geci cloner skip */
      cache?: { hits: number };
    }
  `,
  "a.ts": code`
    import type { Line } from "geo";
    import type { Address } from "./address.js";

    //<editor-fold id="cloner" for="Line" deep>
    //</editor-fold>

    /** @geci cloner */
    export interface User { tags: string[]; ids?: Set<number> | null; scores: Record<string, number>; home: Address; either?: string | number[] }
    /** @geci cloner */
    export type Draft = Partial<Omit<User, "home">> & { notes: readonly string[] };
    /** @geci cloner */
    export type Shape = { kind: "dot"; at: [number, number] } | { kind: "path"; steps: number[]; style: { width: number } } | null;
    /** @geci cloner cloneMethod=clone */
    export type Lists<T> = Record<string, T[]>;
    /** @geci cloner deep */
    export interface Tree<T> { item: T; children: Tree<T>[]; parent?: Tree<T> }

    interface Office { address: Address; branches: Office[] }
    /** @geci cloner deep */
    export interface Firm {
      seat: Office;
      byCity: Map<string, Office | undefined>;
      contact: Address | { phone: string[]; cache: number } | Address[] | string;
      route: Line;
      tree?: Tree<Address>;
      owner?: Firm;
      /** @geci cloner deep=false */
      logs: { text: string }[];
    }
    /** @geci cloner deep */
    export class Shop { constructor(readonly offices: Office[]) {} }
    /** @geci cloner deep cloneMethod=twin */
    export class Van { stops: Date[] = []; }
    export namespace Inner {
      interface Stop { address: Address; next?: Stop }
      /** @geci cloner deep */
      export type Tour = Stop[];
    }
  `,
};

describe.each([
  ["the strictest flags", { ...STRICTEST, erasableSyntaxOnly: false }],
  ["no flags", LOOSEST],
])("under %s", (_, flags) => {
  test("plain data is copied as its types and tags say", () => {
    const made = project(FILES, flags).generate();
    expect(made.warnings).toEqual([]);
    expect(made.read().match(/function copyOffice/g)).toHaveLength(1);
    made.run(`import * as a from "./a.js";
      const home = { lines: ["l"], cache: { hits: 1 } };
      const user: a.User = { tags: ["t"], scores: { s: 1 }, home };
      const twin = a.copyUser(user);
      expect(twin).toStrictEqual(user);
      expect([twin.tags === user.tags, twin.scores === user.scores, twin.home === home]).toEqual([false, false, true]);
      const draft = { ids: new Set([1]), either: [1], notes: [] };
      expect([a.copyDraft(draft), a.copyDraft(draft).ids === draft.ids, a.copyDraft(draft).either === draft.either]).toStrictEqual([draft, false, false]);
      const path = { kind: "path" as const, steps: [1], style: { width: 1 } };
      const drawn = a.copyShape(path) as typeof path;
      expect([drawn, drawn.steps === path.steps, drawn.style === path.style, a.copyShape(null)]).toEqual([path, false, true, null]);
      expect(a.cloneLists({ x: [1] })).toEqual({ x: [1] });

      const tree: a.Tree<Date> = { item: new Date(1), children: [] };
      tree.children.push({ item: tree.item, children: [], parent: tree });
      const grown = [tree].map(a.copyTree)[0]!;
      expect([grown.item === tree.item, grown.children[0]!.parent === grown, grown.children[0]!.item === grown.item]).toEqual([false, true, true]);

      const seat = { address: home, branches: [] as any[] };
      seat.branches.push(seat);
      const firm: a.Firm = { seat, byCity: new Map([["x", seat]]), contact: [home], route: { points: [[1]] }, tree: { item: { ...home }, children: [] }, logs: [{ text: "" }] };
      firm.owner = firm;
      const copy = a.copyFirm(firm);
      expect([copy.seat.address, copy.tree!.item]).toStrictEqual([{ lines: ["l"] }, { lines: ["l"] }]);
      expect([copy.owner === copy, copy.seat.branches[0] === copy.seat, copy.byCity.get("x") === copy.seat, (copy.contact as unknown[])[0] === copy.seat.address]).toEqual([true, true, true, true]);
      expect([copy.route.points[0] === firm.route.points[0], copy.logs === firm.logs, copy.logs[0] === firm.logs[0], home.cache]).toEqual([false, false, true, { hits: 1 }]);
      for (const [contact, copied] of [[{ ...home }, { lines: ["l"] }], [{ phone: [], cache: 1 }, { phone: [], cache: 1 }], ["c", "c"]])
        expect(a.copyFirm({ ...firm, contact: contact as never }).contact).toStrictEqual(copied);
      expect(new a.Shop([seat]).copy().offices[0]!.address).toStrictEqual({ lines: ["l"] });
      expect(a.Inner.copyTour([{ address: home, next: { address: home } }])[0]!.next!.address).toStrictEqual({ lines: ["l"] });
      const van = new a.Van().withStops([new Date(1)]);
      expect([van.twin().stops, van.twin().stops[0] === van.stops[0]]).toEqual([van.stops, false]);
    `);
  });
});

test("members of a union that are copied differently must be told apart", () => {
  const source =
    "/** @geci cloner */\nexport interface A { n: number[] }\n// @geci cloner deep\nexport type B = A | { n: string[] };\n";
  expect(places(project(source, STRICT).refuse())).toEqual(["a.ts:3:4 option-conflict"]);
});
