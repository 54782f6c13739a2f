import { Store } from "./store.js";
import { inspect } from "./store.js";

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
  load(id: number, fresh?: boolean): import("./store.js").Row {
    return this.store.load(id, fresh);
  }

  isRow(value: unknown): value is import("./store.js").Row {
    return this.store.isRow(value);
  }

  assertRow(value: unknown): asserts value is import("./store.js").Row {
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
