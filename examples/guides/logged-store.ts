export interface Store {
  get(key: string): string | undefined;
  set(key: string, value: string): void;
  within(prefix: string): Store;
}

/** @geci delegate to="inner" around="logged" rewrap="wrap" */
export class LoggedStore implements Store {
  readonly #log: (line: string) => void;

  constructor(
    private readonly inner: Store,
    log: (line: string) => void,
  ) {
    this.#log = log;
  }

  private logged<Result>(name: string, call: () => Result): Result {
    this.#log(name);
    return call();
  }

  private wrap(store: Store): Store {
    return new LoggedStore(store, this.#log);
  }

  //<editor-fold id="delegate">
  get(key: string): string | undefined {
    return this.logged("get", () => this.inner.get(key));
  }

  set(key: string, value: string): void {
    this.logged("set", () => {
      this.inner.set(key, value);
    });
  }

  within(prefix: string): Store {
    return this.wrap(this.logged("within", () => this.inner.within(prefix)));
  }
  //</editor-fold>
}
