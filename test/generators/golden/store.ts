export const inspect: unique symbol = Symbol();
export interface Row { id: number }
// @geci cloner withers="false"
export class Store {
  /** Whether it takes queries. */
  open = true;
  label?: string;
  onClose?(): string;
  /** @deprecated Use find. */
  load(id: number, fresh = false): Row { return { id: fresh ? -id : id }; }
  isRow(value: unknown): value is Row { return value instanceof Object; }
  assertRow(value: unknown): asserts value is Row { if (!this.isRow(value)) throw new Error("no row"); }
  [inspect](): string { return "store"; }
  protected hidden(): void {}

  //<editor-fold id="cloner">
  copy(): this {
    const copy = new (this.constructor as typeof Store)() as this;
    // Brings along the fields of a subclass that does not override this.
    if (this.constructor !== Store) Object.assign(copy, this);
    copy.open = this.open;
    if (this.label !== undefined) copy.label = this.label;
    return copy;
  }
  //</editor-fold>
}
