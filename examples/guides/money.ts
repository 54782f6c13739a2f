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
    if (this.constructor !== Money) copyOtherFields(copy, this, ["cents", "currency"]);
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
    const hash = mixNumber(17, this.cents);
    return mixText(hash, this.currency);
  }
  //</editor-fold>
}

//<editor-fold id="geci-helpers">
function copyOtherFields(copy: object, source: object, except: readonly PropertyKey[]): void {
  const others = { ...source };
  for (const key of Reflect.ownKeys(others))
    if (!except.includes(key)) Reflect.set(copy, key, Reflect.get(others, key));
}

function mixNumber(hash: number, value: number): number {
  const bits = value ^ (value / 2 ** 32) ^ ((value - Math.trunc(value)) * 1e9);
  return (Math.imul(hash, 31) + bits) | 0;
}

function mixText(hash: number, text: string): number {
  let mixed = (Math.imul(hash, 31) + text.length) | 0;
  for (let i = 0; i < text.length; i++) mixed = (Math.imul(mixed, 31) + text.charCodeAt(i)) | 0;
  return mixed;
}
//</editor-fold>
