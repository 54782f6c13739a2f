import { Store } from "./store.js";
import { inspect } from "./store.js";
import type { Row } from "./store.js";

export class A {
  /** @geci delegate */
  private readonly store = new Store();

  //<editor-fold id="delegate" filter="tagged">
  /** Whether it takes queries. */
  get open(): boolean {
    return this.store.open;
  }

  set open(value: boolean) {
    this.store.open = value;
  }

  get label(): string | undefined {
    return this.store.label;
  }

  set label(value: string) {
    this.store.label = value;
  }

  get onClose(): Store["onClose"] {
    return this.store.onClose?.bind(this.store);
  }

  /** @deprecated Use find. */
  load(id: number, ...rest: [fresh?: boolean | undefined]): Row {
    return this.store.load(id, ...rest);
  }

  isRow(value: unknown): value is Row {
    return this.store.isRow(value);
  }

  assertRow(value: unknown): asserts value is Row {
    this.store.assertRow.call(this.store, value);
  }

  [inspect](): string {
    return this.store[inspect]();
  }

  copy(): Store {
    return this.store.copy();
  }
  //</editor-fold>
}
