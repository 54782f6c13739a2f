// Sources that are clean themselves, so that whatever a linter finds is in generated code. Each is one file.

const sample = (generator) => `/** @geci ${generator} */
export class Sample {
  readonly id: number = Date.now();
  readonly nick?: string;
  readonly born: Date | null = null;
  readonly tags: string[] = [];
  readonly scores = new Map<string, number>();
  readonly next?: Sample;
}
`;

const VALUES = `export enum Level { Low, High }
export interface Point { x: number; y?: number }
/** @geci equals
 * @geci toString */
export class Money { constructor(readonly cents: bigint, readonly currency: string) {} }
/** @geci equals
 * @geci toString skipNull
 * @geci fields */
export class Everything<T> {
  readonly kind = "everything";
  late!: Date;
  flag = false;
  level: Level = Level.Low;
  key = Symbol("key");
  id?: string & { brand: true };
  note: string | null = null;
  when: Date | "never" = "never";
  amount: Money | number | undefined;
  dates: Date[] = [];
  prices: Money[] = [];
  gaps: (Money | null)[] = [];
  grid: number[][] = [];
  names = new Set<string>();
  groups = new Set<Money[]>();
  byMoney = new Map<Money, Set<Date>>();
  handlers = new Map<string, () => void>();
  pair: [string, Date?] = [""];
  bytes = new Uint8Array();
  pattern = /a/;
  point: Point = { x: 0 };
  table: Record<string, Point> = {};
  anything: unknown;
  item?: T;
  items: T[] = [];
}
`;

const PLAIN_DATA = `export enum Kind { Round = "round", Flat = "flat" }
export interface Address { street: string; since: Date | null }
/** @geci equals */
export interface User {
  id: number;
  /** @geci equals skip */
  seen: Date;
  home: Address;
  past: readonly Address[];
  friends?: User[];
  byName: Record<string, Address | undefined>;
  shape?: { kind: Kind.Round; radius: number } | { kind: Kind.Flat };
  pay: { card: string } | { iban: string } | string[] | Date | null;
}
/** @geci equals */
export type Result = { ok: true; user: User } | { ok: false; reason: string };
/** @geci equals */
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
/** @geci equals */
export interface Page<T> { items: T[]; total: number }
`;

const ACCESSORS = `/** @geci accessor */
export class Account {
  #owner = "";
  private limit?: number;
  private readonly opened = new Date();
  protected active = true;
  #tags: string[] = [];
  /** @geci accessor nonNull chain */
  #name = "";
  /** @geci accessor lazy="new Date()" */
  #seen?: Date;
  /** @geci accessor lazy="null" */
  #closed?: Date | null;
  /** @geci accessor style="property" */
  #size = 0;
  /** @geci accessor style="fluent" */
  #colour = "";
}
`;

const DELEGATES = `export interface Store {
  size: number;
  get(key: string): string | undefined;
  get(key: string, fallback: string): string;
  put(key: string, value?: string): this;
  clear(): void;
  flush?(): Promise<void>;
}
export class Cache {
  /** @geci delegate */
  readonly store: Store;
  constructor(store: Store) { this.store = store; }
}
export class Names {
  /** @geci delegate */
  readonly names = new Set<string>();
}
export class Scores {
  /** @geci delegate */
  scores = new Map<string, number>();
}
`;

const FLUENT = `/** @geci fluent syntax="from (add | clear)* label? done" */
export class Sum {
  private total = 0;
  private text = "";
  from(start: number): void { this.total = start; }
  add(...amounts: number[]): void { for (const amount of amounts) this.total += amount; }
  clear(): void { this.total = 0; }
  label(text = "sum"): void { this.text = text; }
  done(): string { return this.text + String(this.total); }
}
`;

const MAPS = `export enum Mode { On = "on", Off = "off" }
export enum Rank { Low, High }
export const csv = { to: (words: string[]): string => words.join(), from: (text: string): string[] => text.split(",") };
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
/** @geci mapper transparent */
export class Day { constructor(readonly at: Date) {} }
/** @geci mapper */
export class Page<T> { items: T[] = []; }
/** @geci mapper */
export abstract class Payment { abstract readonly method: string; private cents = 0; total(): number { return this.cents++; } }
/** @geci mapper */
export class Card extends Payment { readonly method = "card"; }
/** @geci mapper */
export class Ring { constructor(public next: Ring | null) {} }
/** @geci mapper schema mapType="OrderRow" keys="snake" unknownKeys="error" zone="utc" */
export class Order {
  ownerIDs = new Set<bigint>();
  days = new Page<Day>();
  payment?: Payment;
  mode: Mode = Mode.On;
  rank: Rank = Rank.Low;
  /** @geci mapper convert="csv" */
  words: string[] = [];
}
/** @geci mapper schema mapType="AllRow" zone="required" */
export interface All {
  readonly note?: string;
  data: Json;
  row: [string, ...Date[]];
  span: [Date, Date?];
  bytes: Uint8Array;
  pattern: RegExp;
  pairs: Map<number, Date | null>;
  open: { id: number; [key: string]: number };
  shape: { kind: "a"; at: Date } | { kind: "b" } | Date | number;
  loose: { a?: Date } | { b?: number };
  lists: string[] | Date[][];
  more: All[];
}
`;

const SCHEMAS = `/** @geci cases */
export enum Mode { On = "on", Off = "off" }
/** @geci cases */
export type Level = "low" | "high";
/** @format email */
export type Email = string;
export const isEven = (n: number): boolean => n % 2 === 0;
/** @geci schema unknownKeys="error" */
export class Line {
  /** @integer @minimum 1 @multipleOf 2 @check isEven @example 2 */
  count = 2;
  constructor(readonly to: Email, readonly at: Date) {}
}
/** @geci schema jsonSchema nulls="absent"
 * @geci fields */
export interface Order {
  /** @format uuid */
  id: string;
  /** @format uri @maxLength 99 @message no link */
  link?: string;
  /** @format date-time */
  sent: string;
  /** @minItems 1 @uniqueItems */
  lines: Line[];
  /** @default "low" */
  level: Level;
  mode: Mode;
  copy: Email | null;
  pair: [number, string?];
  byName: Record<string, Set<bigint>>;
  open: { id: number; [key: string]: number };
  pay: { kind: "card"; last: string } | { kind: "cash" };
  parts: Order[];
}
/** @geci schema coerce */
export interface Query { page?: number; all: boolean; ids: bigint[]; span: [number, number]; counts: Record<string, number> }
//<editor-fold id="sample" for="Order">
//</editor-fold>
//<editor-fold id="sample" for="Line">
//</editor-fold>
`;

const CONVERSIONS = `export interface Row { id: string; created_at: string; role: string; nick: string | null; tags: string[] }
export class User {
  constructor(readonly id: string, readonly createdAt: Date, readonly role: "admin" | "guest", readonly tags: Set<string>, readonly nick?: string) {}
}
/** @geci convert */
export function toUser(row: Row): User;
/** @geci convert */
export function toRow(user: User): Row;
`;

const FOR_ANY_CLASS = ["accessor", "builder", "record", "equals", "toString", "cloner", "ctor", "fields", "mapper"];

export const LINT_SAMPLES = {
  ...Object.fromEntries(
    ["builder", "builder strategy=step", "builder strategy=strict nonNull", "cloner", "cloner deep"].map(
      (tag, index) => [
        `making${index}`,
        `/** @geci ${tag} */
export class Stored {
  constructor(readonly name: string, readonly lines: readonly string[], readonly ids: Set<number> | null) {}
}
/** @geci ${tag} */
export class Converting {
  readonly cents: number;
  readonly label: string;
  constructor(cents: number, readonly unit: string) {
    this.cents = Math.round(cents);
    this.label = String(this.cents) + unit;
  }
}
`,
      ],
    ),
  ),
  copiedData: `/** @geci cloner */
export interface Address { lines: string[]; ids?: Set<number>; either?: string | number[] }
/** @geci cloner deep */
export interface User { homes: Address[]; boss?: User }
`,
  ...Object.fromEntries(FOR_ANY_CLASS.map((generator) => [generator, sample(generator)])),
  values: VALUES,
  maps: MAPS,
  schemas: SCHEMAS,
  conversions: CONVERSIONS,
  "plain-data": PLAIN_DATA,
  accessors: ACCESSORS,
  delegates: DELEGATES,
  fluent: FLUENT,
};
