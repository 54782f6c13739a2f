/** @geci record */
export class Point {
  readonly x: number;
  readonly label: string = "";
  readonly #tags: readonly string[] = [];

  //<editor-fold id="record">
  constructor(x: number, label?: string, tags?: readonly string[]) {
    this.x = x;
    if (label !== undefined) this.label = label;
    if (tags !== undefined) this.#tags = tags;
    if (new.target === Point) Object.freeze(this);
  }

  static of(values: { x: number; label?: string; tags?: readonly string[] }): Point {
    return new Point(values.x, values.label, values.tags);
  }

  with(changes: { x?: number; label?: string; tags?: readonly string[] }): this {
    const copy = new (this.constructor as typeof Point)(
      changes.x ?? this.x,
      changes.label ?? this.label,
      changes.tags ?? this.#tags,
    ) as this;
    // Brings along the fields of a subclass that does not override this.
    if (this.constructor !== Point) copyOtherFields(copy, this, ["x", "label"]);
    return copy;
  }

  withX(value: number): this {
    return this.with({ x: value });
  }

  withLabel(value: string): this {
    return this.with({ label: value });
  }

  withTags(value: readonly string[]): this {
    return this.with({ tags: value });
  }

  getTags(): readonly string[] {
    return this.#tags;
  }

  equals(other: unknown): boolean {
    if (!(other instanceof Point) || other.constructor !== this.constructor) return false;
    return (
      (this.x === other.x || Object.is(this.x, other.x)) &&
      this.label === other.label &&
      sameElements(this.#tags, other.#tags)
    );
  }

  hashCode(): number {
    let hash = mixNumber(17, this.x);
    hash = mixText(hash, this.label);
    for (const item of this.#tags) hash = mixText(hash, item);
    return hash;
  }

  toString(): string {
    return `Point(x=${String(this.x)}, label=${this.label}, tags=[${this.#tags.join(", ")}])`;
  }
  //</editor-fold>
}

//<editor-fold id="geci-helpers">
function copyOtherFields(copy: object, source: object, except: readonly PropertyKey[]): void {
  const others = { ...source };
  for (const key of Reflect.ownKeys(others)) if (!except.includes(key)) Reflect.set(copy, key, Reflect.get(others, key));
}

function mixNumber(hash: number, value: number): number {
  const bits = value ^ (value / 2 ** 32) ^ ((value - Math.trunc(value)) * 1e9);
  return (Math.imul(hash, 31) + bits) | 0;
}

function mixText(hash: number, text: string): number {
  let mixed = (Math.imul(hash, 31) + text.length) | 0;
  for (let i = 0; i < text.length; i++) mixed = (Math.imul(mixed, 31) + text.charCodeAt(i)) | 0;
  return mixed;
}

function sameElements(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && !Object.is(a[i], b[i])) return false;
  return true;
}
//</editor-fold>
