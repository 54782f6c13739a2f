/** @geci record validate="check" */
export class Point {
  readonly x: number;
  readonly label: string | null = "origin";

  private check(): void {
    if (this.x < 0) throw new RangeError("negative");
  }

  //<editor-fold id="record">
  constructor(x: number, label?: string | null) {
    this.x = x;
    if (label !== undefined) this.label = label;
    this.check();
    if (new.target === Point) Object.freeze(this);
  }

  static of(values: { x: number; label?: string | null }): Point {
    return new Point(values.x, values.label);
  }

  with(changes: { x?: number; label?: string | null }): this {
    const copy = new (this.constructor as typeof Point)(
      changes.x ?? this.x,
      changes.label === undefined ? this.label : changes.label,
    ) as this;
    // Brings along the fields of a subclass that does not override this.
    if (this.constructor !== Point) copyOtherFields(copy, this, ["x", "label"]);
    return copy;
  }

  withX(value: number): this {
    return this.with({ x: value });
  }

  withLabel(value: string | null): this {
    return this.with({ label: value });
  }

  equals(other: unknown): boolean {
    if (!(other instanceof Point) || other.constructor !== this.constructor) return false;
    return (this.x === other.x || Object.is(this.x, other.x)) && this.label === other.label;
  }

  hashCode(): number {
    return mix([hashOf(this.x), hashOf(this.label)]);
  }

  toString(): string {
    return `Point(x=${this.x}, label=${this.label})`;
  }
  //</editor-fold>
}

Point.of({ x: 1 }).with({ label: null }).withX(2);

//<editor-fold id="geci-helpers">
function copyOtherFields(copy: object, source: object, except: readonly PropertyKey[]): void {
  const others = { ...source };
  for (const key of except) Reflect.deleteProperty(others, key);
  Object.assign(copy, others);
}

function hashOf(value: unknown): number {
  const text = String(value);
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

function mix(hashes: readonly number[]): number {
  return hashes.reduce((hash, next) => (Math.imul(hash, 31) + next) | 0, 17);
}
//</editor-fold>
