import * as geci from "../geci-helpers.js";

/** @geci equals */
export class Point {
  constructor(
    readonly x: number,
    readonly label: string,
  ) {}

  //<editor-fold id="equals">
  equals(other: unknown): boolean {
    if (!(other instanceof Point) || other.constructor !== this.constructor) return false;
    return (this.x === other.x || Object.is(this.x, other.x)) && this.label === other.label;
  }

  hashCode(): number {
    const hash = geci.mixNumber(17, this.x);
    return geci.mixText(hash, this.label);
  }
  //</editor-fold>
}
