export interface QueryProps {
  readonly table: string;
  /** @geci record wither="limit" */
  readonly maxRows?: number;
}

/** @geci record of="#props" members="withers" */
export class Query {
  readonly #props: QueryProps;

  constructor(props: QueryProps) {
    this.#props = Object.freeze(props);
  }

  //<editor-fold id="record">
  withTable(value: string): Query {
    return new Query({ ...this.#props, table: value });
  }

  limit(value: number): Query {
    return new Query({ ...this.#props, maxRows: value });
  }
  //</editor-fold>
}

new Query({ table: "users" }).limit(10).withTable("admins");
