import { expect, test } from "vitest";
import { STRICT } from "../../support/compiler.js";
import { code, places, project } from "../../support/project.js";

const EPOCH = 'const epoch = "1970-01-01T00:00:00.000Z";';

test("a generic class is mapped with its type arguments wherever it is used or extended", () => {
  project(
    {
      "page.ts": code`
      /** @geci mapper json */
      export class Page<T, Unused = never> {
        items: T[] = [];
        first?: { item: T };
        next?: Page<T, Unused>;
      }
      /** @geci mapper */
      export abstract class Entity<Props> {
        #history: Props[] = [];
        protected constructor(protected readonly props: Props, readonly id: string) {}
        get past(): number { return this.#history.length; }
      }
    `,
      "a.ts": code`
      import { Entity, Page } from "./page.js";
      interface UserProps { born: Date }
      /** @geci mapper factory="create" */
      export class User extends Entity<UserProps> {
        static create(props: UserProps, id: string): User { return new User(props, id); }
        get born(): Date { return this.props.born; }
      }
      /** @geci mapper */
      export class Days extends Page<Date> { title = ""; }
      /** @geci mapper */
      export interface Report { users: Page<User>; maybe: Page<bigint | null> | null }
    `,
    },
    STRICT,
  ).generate()
    .run(`import { Days, reportFromMap, reportToMap, User } from "./a.js"; import { Page } from "./page.js"; ${EPOCH}
    const user = { history: [{ born: epoch }], props: { born: epoch }, id: "u" };
    const report = { users: { items: [user], next: { items: [], first: { item: user } } }, maybe: { items: ["1", null] } };
    const { users } = reportFromMap(report);
    expect([users.items[0] instanceof User, users.next?.first?.item.born, users.items[0]?.past]).toEqual([true, new Date(0), 1]);
    expect(reportToMap(reportFromMap(report))).toStrictEqual(report);
    expect(JSON.parse(JSON.stringify(users))).toStrictEqual(report.users);
    expect(Days.fromMap({ items: [epoch] }).toMap()).toStrictEqual({ items: [epoch], title: "" });
    const counts: Page<number> = Page.fromMap({ items: ["2"] }, Number);
    expect(counts.toMap(String)).toEqual({ items: ["2"] });
    expect(() => User.fromMap({ ...user, history: [{ born: 1 }] })).toThrow('"history[0].born"');`);
});

test("value objects are stored as their bare values, under a map's exact type", () => {
  project({
    "value.ts": code`
      /** @geci mapper transparent toMethod="toPrimitives" fromMethod="fromPrimitives" */
      export abstract class Value<T> {
        readonly #value: T;
        constructor(value: T) { this.#value = value; }
        protected held(): T { return this.#value; }
      }
    `,
    "a.ts": code`
      import { Value } from "./value.js";
      /** @geci mapper */
      export class Day extends Value<Date> { year(): number { return this.held().getUTCFullYear(); } }
      /** @geci mapper */
      export class Count extends Value<number> {}
      /** @geci mapper keys="snake" */
      export class Teacher { fullName: string = ""; deputy?: Teacher; }
      /** @geci mapper mapType="CourseRow" */
      export class Course {
        days: Day[] = [];
        size: Count | Day | null = null;
        teacher?: Teacher;
        state: "open" | "full" = "open";
        follows?: Course;
      }
      /** @geci mapper */
      export class Lab extends Course { room: string = ""; }
      /** @geci mapper mapType="PlanRow" */
      export interface Plan { due: Map<string, Date | undefined>; parts: Plan[] }
    `,
  }).generate()
    .run(`import { Count, Course, Day, planFromMap, planToMap, type CourseRow, type PlanRow } from "./a.js"; ${EPOCH}
    const row: CourseRow = { days: [epoch], size: 3, state: "full", teacher: { full_name: "a", deputy: { full_name: "b" } } };
    const course = Course.fromMap(row);
    const back: CourseRow = course.toMap();
    expect([back, course.days[0]?.year(), course.size instanceof Count]).toEqual([row, 1970, true]);
    expect([Day.fromPrimitives(epoch).toPrimitives(), Course.fromMap({ size: epoch }).size instanceof Day]).toEqual([epoch, true]);
    expect(() => Course.fromMap({ days: [3] })).toThrow('"days[0]": expected a date');
    const plan: PlanRow = { due: { a: epoch, b: null }, parts: [] };
    const parts: PlanRow[] = planToMap(planFromMap(plan)).parts;
    expect(parts).toEqual([]);
    // @ts-expect-error: no such state
    never((): CourseRow => ({ ...row, state: "lost" }));`);
});

test("a field comes back as the subclass that it held", () => {
  const made = project({
    "shapes.ts": code`
      /** @geci mapper keys="upper" */
      export class Shape { readonly kind: string = "plain"; }
      /** @geci mapper */
      export class Circle extends Shape { override readonly kind = "circle"; radius: number = 1; }
      /** @geci mapper */
      export class Ring extends Circle { readonly hollow = true; }
      /** @geci mapper */
      export class Group extends Shape { override readonly kind = "group"; parts: Shape[] = []; }
    `,
    "a.ts": code`
      import type { Shape } from "./shapes.js";
      /** @geci mapper mapType="DrawingMap" */
      export interface Drawing { shapes: Shape[]; top: Shape | string }
    `,
  }).generate();
  expect(made.warnings).toEqual([]);
  made.run(`import { drawingFromMap, drawingToMap } from "./a.js"; import { Circle, Group, Ring, Shape } from "./shapes.js";
    const group = new Group();
    group.parts.push(new Ring(), new Circle(), new Shape());
    const drawing = { shapes: [group], top: new Ring() };
    expect(drawingFromMap(JSON.parse(JSON.stringify(drawingToMap(drawing))))).toStrictEqual(drawing);
    group.parts.push(group);
    const again = Group.fromMap(group.toMap());
    expect(again.parts[3]).toBe(again);`);
});

test("a subclass that would be lost is named, until that is accepted", () => {
  const base = (tag) => `/** @geci mapper */\nexport class Node {\n  ${tag}\n  next?: Node;\n}\n`;
  const files = (tag) => ({
    "a.ts": base(tag),
    "leaf.ts":
      'import { Node } from "./a.js";\n/** @geci mapper subclasses="ignore" */\nexport class Leaf extends Node { readonly leaf = true; }\n',
  });
  const made = project(files("")).generate();
  expect(places(made.warnings)).toEqual(["a.ts:4:3 lost-subclass"]);
  expect(made.warnings[0].message).toMatch(/Leaf in "next".*cannot import/);
  made.run('import { Node } from "./a.js"; expect(Node.fromMap({ next: {} }).next).toBeInstanceOf(Node);');
  expect(project(files('/** @geci mapper subclasses="ignore" */')).generate().warnings).toEqual([]);
});

test("dates, and numbers that JSON or an enum cannot hold", () => {
  project(
    code`
    export enum Role { Reader, Writer }
    export interface Row { roles: number[]; main: number | null }
    /** @geci mapper from="Row" map */
    export class Member { roles: Role[] = []; main: Role | null = null; at?: Date; limit?: number; }
    /** @geci mapper */
    export class Team { members: Member[] = []; }
  `,
    STRICT,
  ).generate().run(`import { Member, Team } from "./a.js";
    expect(Member.fromRow({ roles: [1], main: null }).roles).toEqual([1]);
    expect(() => Member.fromRow({ roles: [7], main: 0 })).toThrow('"roles[0]": expected 0 or 1');
    expect(() => Member.fromRow({ roles: [], main: 2 })).toThrow('"main"');
    // A map that was kept in memory may have it.
    const team = Team.fromMap({ members: [{ limit: Infinity }] });
    expect(() => team.toMap()).toThrow('Invalid "members[0].limit": expected a finite number');
    expect(() => Object.assign(new Member(), { at: new Date(NaN) }).toMap()).toThrow('"at": expected a valid date');
    for (const at of ["2024-02-29", "2023-12-31T23:00-0100", "+012024-01-31T00:00:00Z"]) expect(Member.fromMap({ at }).at).toBeInstanceOf(Date);
    for (const at of ["2023-02-29", "2024-04-31", "2024-02-30T00:00Z", "2024-01-32", "2024-01-01T25:00Z"]) expect(() => Member.fromMap({ at })).toThrow("a date");`);
});

test("a subclass is known by what it passes up, and an entity by its props", () => {
  const made = project(code`
    /** @geci mapper */
    export abstract class Event<Props> {
      readonly type: string;
      protected readonly props: Props;
      protected constructor(type: string, props: Props) { this.type = type; this.props = props; }
    }
    /** @geci mapper factory="create" */
    export class Opened extends Event<{ at: Date }> {
      static create(props: { at: Date }): Opened { return new Opened("opened", props); }
    }
    /** @geci mapper */
    export abstract class Note { readonly kind: string; constructor(kind: string) { this.kind = kind; } }
    /** @geci mapper */
    export class Memo extends Note { constructor() { super("memo"); } }
    /** @geci mapper */
    export class Todo extends Note { override readonly kind: string = "todo"; constructor() { super(""); } }
    /** @geci mapper */
    export class Log { notes: Note[] = []; }
  `).generate();
  expect(made.warnings).toEqual([]);
  made.run(`import { Log, Memo, Opened, Todo } from "./a.js"; ${EPOCH}
    expect(Log.fromMap({ notes: [{ kind: "todo" }, { kind: "memo" }] }).notes).toStrictEqual([new Todo(), new Memo()]);
    expect(Opened.fromMap({ props: { at: epoch } })).toStrictEqual(Opened.create({ at: new Date(0) }));`);
});

test("a generic class may extend a plain one, or one with other parameters", () => {
  project(code`
    /** @geci mapper */
    export class Base { id: number = 0; }
    /** @geci mapper */
    export class Pair<A, B> extends Base { a?: A; b?: B; }
    /** @geci mapper */
    export class Keyed<V> extends Pair<bigint, V> { next?: Keyed<V>; }
    /** @geci mapper */
    interface Hidden { keyed: Keyed<Date> }
  `).generate().run(`import { hiddenFromMap, hiddenToMap, Keyed } from "./a.js"; ${EPOCH}
    const map = { keyed: { id: 1, a: "2", b: epoch, next: { id: 0, b: epoch } } };
    expect([hiddenToMap(hiddenFromMap(map)), hiddenFromMap(map).keyed.next?.b]).toStrictEqual([map, new Date(0)]);
    expect(() => Keyed.fromMap(map.keyed)).toThrow("a function for each type parameter");`);
});

test("fields may have the names that the code uses, in quotes or not", () => {
  const made = project(code`
    export const value: number = 1;
    /** @geci mapper schema */
    export class Odd {
      static readonly EMPTY: Odd = Odd.fromMap({ started: [{}] });
      within: { map: Date; trail?: number }[] = [];
      started: Odd[] = [];
    }
  `).generate();
  made.run(
    'import { Odd } from "./a.js"; expect(Odd.EMPTY.toMap()).toEqual({ within: [], started: [{ within: [], started: [] }] });',
  );
  made.write("a.ts", made.read().replace("  within: {", '  "within": {'));
  expect(made.geci().generate({ write: false })).toBe(false);
});
