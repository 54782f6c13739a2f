/** @geci accessor */
export class Account {
  /** What the owner is called. */
  private name = "";
  #isOpen = true;

  constructor(private readonly id: number) {}

  //<editor-fold id="accessor">
  /** What the owner is called. */
  getName(): string {
    return this.name;
  }

  /** What the owner is called. */
  setName(value: string): void {
    this.name = value;
  }

  isOpen(): boolean {
    return this.#isOpen;
  }

  setIsOpen(value: boolean): void {
    this.#isOpen = value;
  }

  getId(): number {
    return this.id;
  }
  //</editor-fold>
}
