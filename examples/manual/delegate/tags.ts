export interface Store<T> {
  /** How many items it holds. */
  readonly size: number;
  add(item: T): this;
  has(item: T): boolean;
}

export class Tags implements Store<string> {
  /** @geci delegate as="Store" */
  readonly #items = new Set<string>();

  has(item: string): boolean {
    return this.#items.has(item.toLowerCase());
  }

  //<editor-fold id="delegate" filter="tagged">
  get size(): number {
    return this.#items.size;
  }

  add(value: string): this {
    const result: unknown = this.#items.add(value);
    if (result && result !== this.#items) {
      throw new TypeError('add() returned another object, which "#items" cannot take. Write add() by hand.');
    }
    return this;
  }
  //</editor-fold>
}
