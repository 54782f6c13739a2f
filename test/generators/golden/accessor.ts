/** @geci accessor */
export class Account<T> {
  static count: number = 0;
  /**
   * What the owner is called.
   * @deprecated Use the nick.
   * @geci accessor nonNull
   */
  private name: string = "Ann";
  private active = true;
  private isOpen: boolean = false;
  #isLocked: boolean = false;
  #hint?: string;
  private _nick?: string;
  private readonly id: T;
  private handler?: (n: number) => void;
  private "content-type": string = "text";
  private default: 0 | 1 = 0;
  private value: {
    x: number;
  } | null = null;
  onClick = (): void => {};

  constructor(id: T) {
    this.id = id;
  }

  getDefault(): string {
    return `by hand ${this.default}`;
  }

  //<editor-fold id="accessor">
  /**
   * What the owner is called.
   * @deprecated Use the nick.
   */
  getName(): string {
    return this.name;
  }

  /**
   * What the owner is called.
   * @deprecated Use the nick.
   */
  setName(value: string): void {
    if (!isSet(value)) {
      throw new TypeError("name must not be null or undefined");
    }
    this.name = value;
  }

  isActive(): boolean {
    return this.active;
  }

  setActive(value: boolean): void {
    this.active = value;
  }

  getIsOpen(): boolean {
    return this.isOpen;
  }

  setIsOpen(value: boolean): void {
    this.isOpen = value;
  }

  isLocked(): boolean {
    return this.#isLocked;
  }

  setIsLocked(value: boolean): void {
    this.#isLocked = value;
  }

  getHint(): string | undefined {
    return this.#hint;
  }

  setHint(value: string): void {
    this.#hint = value;
  }

  getNick(): string | undefined {
    return this._nick;
  }

  setNick(value: string): void {
    this._nick = value;
  }

  getId(): T {
    return this.id;
  }

  getHandler(): ((n: number) => void) | undefined {
    return this.handler;
  }

  setHandler(value: (n: number) => void): void {
    this.handler = value;
  }

  getContentType(): string {
    return this["content-type"];
  }

  setContentType(value: string): void {
    this["content-type"] = value;
  }

  setDefault(value: 0 | 1): void {
    this.default = value;
  }

  getValue(): {
    x: number;
  } | null {
    return this.value;
  }

  setValue(value: {
    x: number;
  } | null): void {
    this.value = value;
  }
  //</editor-fold>
}

//<editor-fold id="geci-helpers">
function isSet(value: unknown): boolean {
  return value !== undefined && value !== null;
}
//</editor-fold>
