export interface Session {
  run(sql: string): number;
  inSchema(schema: string): Session;
}

/** @geci delegate to="#session" around="#guard" rewrap="#wrap" */
export class Transaction implements Session {
  readonly #session: Session;
  readonly #state: { isOver: boolean };

  constructor(session: Session, state = { isOver: false }) {
    this.#session = session;
    this.#state = state;
  }

  commit(): void {
    this.run("commit");
    this.#state.isOver = true;
  }

  #guard<T>(name: string, call: () => T): T {
    if (this.#state.isOver) throw new Error(`${name}() was called after the commit`);
    return call();
  }

  #wrap(session: Session): Transaction {
    return new Transaction(session, this.#state);
  }

  //<editor-fold id="delegate">
  run(sql: string): number {
    return this.#guard("run", () => this.#session.run(sql));
  }

  inSchema(schema: string): Transaction {
    return this.#wrap(this.#guard("inSchema", () => this.#session.inSchema(schema)));
  }
  //</editor-fold>
}
