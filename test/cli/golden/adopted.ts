export class Whole {
  /** The name in full. */
  private name = "";
  private active: boolean = true;

  //<editor-fold id="accessor">
  /** The name in full. */
  getName(): string {
    return this.name;
  }

  /** The name in full. */
  setName(value: string): void {
    this.name = value;
  }

  isActive(): boolean {
    return this.active;
  }

  setActive(value: boolean): void {
    this.active = value;
  }
  //</editor-fold>
}

export class Mixed {
  /**
   * In metres.
   * Of the longest side.
   */
  // @geci accessor style="property" setterAccess="private"
  #size = 0; // never negative
  // @geci accessor only="getter"
  private static made = 0;
  // @geci accessor only="getter"
  private label: string = "";
  private tags: string[] = [];
  private old = 1;
  private noted = 1;
  // @geci accessor chain="true" only="setter"
  private limit = 1;

  constructor(/* @geci accessor getter="getKey" */ private readonly id: number, /* @geci accessor only="getter" getter="getOpen" */ protected open: boolean) {}
  setLabel(label: string): void { this.label = label.trim(); }
  getTags(): readonly string[] { return this.tags; }
  /** @deprecated */
  getOld(): number { return this.old; }
  getNoted(): number { return this.noted; /* why */ }
  reset(): void { this.size = this.limit; }

  //<editor-fold id="accessor" filter="tagged">
  /**
   * In metres.
   * Of the longest side.
   */
  get size(): number {
    return this.#size;
  }

  /**
   * In metres.
   * Of the longest side.
   */
  private set size(value: number) {
    this.#size = value;
  }

  static getMade(): number {
    return Mixed.made;
  }

  getLabel(): string {
    return this.label;
  }

  setLimit(value: number): this {
    this.limit = value;
    return this;
  }

  getKey(): number {
    return this.id;
  }

  getOpen(): boolean {
    return this.open;
  }
  //</editor-fold>
}
