import * as geci from "../../geci-helpers.js";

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
    if (this.constructor !== Point) geci.copyOtherFields(copy, this, ["x", "label"]);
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
    const hash = geci.mixNumber(17, this.x);
    return geci.mixText(hash, String(this.label));
  }

  toString(): string {
    return `Point(x=${String(this.x)}, label=${String(this.label)})`;
  }
  //</editor-fold>
}

Point.of({ x: 1 }).with({ label: null }).withX(2);
