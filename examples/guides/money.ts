import * as geci from "../geci-helpers.js";

/** @geci record members="constructor,withers,equals" validate="check" */
export class Money {
  readonly cents: number;
  readonly currency: string;

  private check(): void {
    if (!Number.isInteger(this.cents)) throw new RangeError("cents must be whole");
  }

  //<editor-fold id="record">
  constructor(cents: number, currency: string) {
    this.cents = cents;
    this.currency = currency;
    this.check();
    if (new.target === Money) Object.freeze(this);
  }

  private with(changes: { cents?: number; currency?: string }): this {
    const copy = new (this.constructor as typeof Money)(
      changes.cents ?? this.cents,
      changes.currency ?? this.currency,
    ) as this;
    // Brings along the fields of a subclass that does not override this.
    if (this.constructor !== Money) geci.copyOtherFields(copy, this, ["cents", "currency"]);
    return copy;
  }

  withCents(value: number): this {
    return this.with({ cents: value });
  }

  withCurrency(value: string): this {
    return this.with({ currency: value });
  }

  equals(other: unknown): boolean {
    if (!(other instanceof Money) || other.constructor !== this.constructor) return false;
    return (this.cents === other.cents || Object.is(this.cents, other.cents)) && this.currency === other.currency;
  }

  hashCode(): number {
    const hash = geci.mixNumber(17, this.cents);
    return geci.mixText(hash, this.currency);
  }
  //</editor-fold>
}
