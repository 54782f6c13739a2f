import * as geci from "./geci-helpers.js";

//#region model
/**
 * @geci schema
 * @geci builder
 */
export interface Order {
  /** @format email */
  customerEmail: string;
  /** @integer @minimum 1 */
  count: number;
}
//#endregion

//#region conversion
/** @geci convert */
export function toRow(order: Order): { customer_email: string; count: number };

//<editor-fold id="convert" for="toRow">
export function toRow(order: Order): { customer_email: string; count: number } {
  return { customer_email: order.customerEmail, count: order.count };
}
//</editor-fold>
//#endregion

//<editor-fold id="schema" for="Order">
export type OrderInput = Order;
export const orderSchema: geci.Schema<OrderInput, Order> = geci.schemaOf(parseOrder);
//</editor-fold>

//<editor-fold id="builder" for="Order">
export interface OrderInputs {
  customerEmail: string;
  count: number;
}

/** `Missing` names the required inputs that are yet to be given. */
export class OrderBuilder<out Missing extends string = "customerEmail" | "count"> {
  private readonly create: (inputs: OrderInputs) => Order;
  private readonly inputs: Partial<OrderInputs> = {};

  constructor(create: (inputs: OrderInputs) => Order) {
    this.create = create;
  }

  /** @format email */
  customerEmail(value: string): OrderBuilder<Exclude<Missing, "customerEmail">> {
    this.inputs.customerEmail = value;
    return this as never;
  }

  /** @integer @minimum 1 */
  count(value: number): OrderBuilder<Exclude<Missing, "count">> {
    this.inputs.count = value;
    return this as never;
  }

  /** Takes the inputs that `values` has. With `skipNull`, a `null` or `undefined` counts as not there. */
  merge<Values extends geci.Mergeable<OrderInputs, Skip>, Skip extends boolean = false>(
    values: Values,
    options?: { skipNull?: Skip },
  ): OrderBuilder<Exclude<Missing, geci.GivenKeys<OrderInputs, Values>>> {
    geci.mergeInputs(this, values, options, ["customerEmail", "count"]);
    return this as never;
  }

  fork(): OrderBuilder<Missing> {
    return new OrderBuilder<Missing>(this.create).merge(this.inputs);
  }

  build(this: OrderBuilder<never>): Order {
    const { customerEmail, count } = this.inputs;
    if (customerEmail === undefined || count === undefined) throw geci.missingInputs("Order", { customerEmail, count });
    return this.create(this.inputs as OrderInputs);
  }
}

export function orderBuilder(): OrderBuilder {
  return new OrderBuilder((inputs) => ({ customerEmail: inputs.customerEmail, count: inputs.count }));
}
//</editor-fold>

//<editor-fold id="geci-helpers">
function parseOrder(value: unknown): Order {
  const from = geci.fieldsOf(value);
  return geci.complete(from, {
    customerEmail: geci.take(from, "customerEmail", (value) =>
      geci.inFormat(geci.readString(value), geci.isEmail, "an email address"),
    ),
    count: geci.take(from, "count", (value) => geci.atLeast(geci.integral(geci.readFinite(value)), 1)),
  });
}
//</editor-fold>
