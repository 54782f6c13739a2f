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
    const hash = mixNumber(17, this.x);
    return mixText(hash, this.label);
  }
  //</editor-fold>
}

//<editor-fold id="geci-helpers">
function mixNumber(hash: number, value: number): number {
  const bits = value ^ (value / 2 ** 32) ^ ((value - Math.trunc(value)) * 1e9);
  return (Math.imul(hash, 31) + bits) | 0;
}

function mixText(hash: number, text: string): number {
  let mixed = (Math.imul(hash, 31) + text.length) | 0;
  for (let i = 0; i < text.length; i++) mixed = (Math.imul(mixed, 31) + text.charCodeAt(i)) | 0;
  return mixed;
}
//</editor-fold>
