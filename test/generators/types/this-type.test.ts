// Fields whose types name `this`, and members whose types have no name in a subclass's file.
import { describe, expect, test } from "vitest";
import { STRICT } from "../../support/compiler.js";
import { code, project } from "../../support/project.js";
import { scenarios } from "../../support/state/scenarios.js";

const SIGNAL = `
export class Signal<Sender> {
  slot: (sender: Sender) => void = () => {};
  constructor(readonly sender: Sender) {}
}`;

const SPLIT = `
namespace Private { export interface Press { index: number } }
// @geci accessor
export class Split { private _press: Private.Press | null = null; }
export class Panes { find(near: Private.Press, limit?: Private.Press): Private.Press { return limit ?? near; } }`;

describe("the type this", () =>
  scenarios(
    {
      "a tree": code`
        // @geci accessor adders
        // @geci equals
        // @geci cloner deep
        // @geci mapper
        // @geci builder
        // @geci toString
        class Tree { name = ""; parent?: this; children: this[] = []; }
        const root = Tree.builder().name("root").build();
        root.addChildren(Tree.builder().name("leaf").parent(root).build());
        for (const copy of [root.copy(), Tree.fromMap(root.toMap())]) {
          expect([copy.equals(root), copy.children[0]?.parent === copy]).toEqual([true, true]);
          copy.children[0]?.setName("other");
          expect(copy.equals(root)).toBe(false);
        }
        expect(String(root)).toContain("[Circular]");`,
      "in a generated constructor": code`
        // @geci record
        class Link { readonly size: number; readonly next?: this; readonly all: readonly this[] = []; }
        const last = Link.of({ size: 1 });
        expect(new Link(2).with({ next: last }).withAll([last]).equals(Link.of({ size: 2, next: last, all: [last] }))).toBe(true);
        // @geci ctor args="all"
        class Pair { other: this | null = null; }
        expect(new Pair(new Pair()).other?.other).toBe(null);`,
      "through a hand-written setter": code`
        // @geci cloner
        // @geci builder
        class Step {
          #next: this | undefined;
          done = false;
          getNext(): this | undefined { return this.#next; }
          setNext(next: this | undefined): void { if (next?.done) throw new RangeError("done"); this.#next = next; }
        }
        const done = new Step().withDone(true);
        expect(() => new Step().withNext(done)).toThrow(RangeError);
        expect(() => Step.builder().next(done).build()).toThrow(RangeError);`,
      "in an interface": code`
        // @geci builder
        // @geci equals
        // @geci mapper
        export interface Menu { items: this[] }
        const menu = menuBuilder().addItems({ items: [] }).build();
        expect([menuEquals(menuFromMap(menuToMap(menu)), menu), menuEquals(menu, { items: [] })]).toEqual([true, false]);`,
      "as a type argument, behind a base's generated accessors": code`
        import { Signal } from "./signal.js";
        // @geci accessor
        // @geci builder
        class Widget { private _closed = new Signal<this>(this); byName = new Map<string, Signal<this>>(); }
        // @geci builder
        // @geci equals allowIdentity
        class Panel extends Widget { size = 1; }
        const panel = new Panel();
        const other = Panel.builder().closed(panel.getClosed()).putByName("a", panel.getClosed()).build();
        expect([other.toBuilder().build().equals(other), other.equals(panel)]).toEqual([true, false]);`,
    },
    STRICT,
    { "signal.ts": SIGNAL },
  ));

describe("a method whose types are not exported", () =>
  scenarios(
    {
      "a base's accessors": code`
        import { Split } from "./split.js";
        // @geci builder
        // @geci cloner
        // @geci equals
        // @geci fields
        // @geci mapper
        // @geci toString
        class Accordion extends Split { size = 1; }
        const made = Accordion.builder().press({ index: 2 }).build();
        expect([String(made), Accordion.fromMap(made.toMap()).equals(made.copy())]).toEqual(["Accordion(press={index=2}, size=1)", true]);`,
      "a forwarded method": code`
        import { Panes } from "./split.js";
        // @geci delegate
        class Window { private readonly panes = new Panes(); }
        expect(new Window().find({ index: 1 }, { index: 3 }).index).toBe(3);
        // @ts-expect-error: a press has an index
        never(() => new Window().find({}));`,
    },
    STRICT,
    { "split.ts": SPLIT },
  ));

test("a clash among a merged namespace's exports is blamed on that export alone", () => {
  const source = code`
    export class Layout {}
    export namespace Layout {
      // @geci cloner
      export interface Options { gap: number }
    }
    // @geci cloner
    export class Grid extends Layout { rows = 1; }
    export namespace Grid {
      // @geci cloner
      export interface Options extends Layout.Options { rows: number }
    }
  `;
  const errors = project(source, STRICT).refuse();
  expect(errors.map(({ line }) => line)).toEqual([9]);
  expect(errors[0].remedy).toContain("outside the namespace");
});
