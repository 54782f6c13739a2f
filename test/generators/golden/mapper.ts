export interface Address {
  city: string;
  zip?: string;
}

/** @geci mapper keys="snake" */
export class Customer {
  tags: string[] = [];
  homeAddress?: Address;

  constructor(
    readonly id: number,
    readonly level: "basic" | "gold",
    readonly since: Date,
  ) {}

  //<editor-fold id="mapper">
  toMap(): Record<string, unknown> {
    function writeAddress(value: Address): object {
      return { city: value.city, ...(value.zip !== undefined && { zip: value.zip }) };
    }

    const map: Record<string, unknown> = { tags: [...this.tags] };
    if (this.homeAddress !== undefined) map["home_address"] = writeAddress(this.homeAddress);
    map["id"] = this.id;
    map["level"] = this.level;
    map["since"] = this.since.toISOString();
    return map;
  }

  static fromMap(map: unknown): Customer {
    function fail(path: string, expected: string): never {
      const message = `Cannot read Customer: expected ${expected}${path && ` at ${path}`}`;
      throw Object.assign(new TypeError(message), { path, expected });
    }
    function own(object: object, key: string): unknown {
      return Object.prototype.hasOwnProperty.call(object, key) ? (object as Record<string, unknown>)[key] : undefined;
    }
    function readObject(value: unknown, path: string): object {
      return Object.prototype.toString.call(value) === "[object Object]" ? (value as object) : fail(path, "an object");
    }
    function readArray(value: unknown, path: string): unknown[] {
      return Array.isArray(value) ? [...(value as unknown[])] : fail(path, "an array");
    }
    function readDate(value: unknown, path: string): Date {
      const [text, day = "", dayOfMonth] =
        (typeof value === "string" && /^((?:[+-]\d\d)?\d{4}-\d\d-(\d\d))(?:T[\d:.]+(?:Z|[+-]\d\d:\d\d)?)?$/.exec(value)) || [];
      const date = new Date(text ?? NaN);
      const exists = Number(dayOfMonth) <= 28 || new Date(day).getUTCDate() === Number(dayOfMonth);
      return exists && !Number.isNaN(date.getTime()) ? date : fail(path, "a date in ISO format");
    }
    function readAddress(value: unknown, path: string): Address {
      const source = readObject(value, path);
      const city = own(source, "city");
      const zip = own(source, "zip");
      return {
        city: typeof city === "string" ? city : fail(`${path}.city`, "a string"),
        ...(zip !== undefined && { zip: typeof zip === "string" ? zip : fail(`${path}.zip`, "a string") }),
      };
    }

    const source = readObject(map, "");
    const tags = own(source, "tags");
    const homeAddress = own(source, "home_address");
    const id = own(source, "id");
    const level = own(source, "level");
    const since = own(source, "since");
    const customer = new Customer(
      typeof id === "number" ? id : fail("id", "a number"),
      level === "basic" || level === "gold" ? (level as "basic" | "gold") : fail("level", '"basic" or "gold"'),
      readDate(since, "since"),
    );
    if (tags !== undefined) {
      customer.tags = readArray(tags, "tags").map((item, index) => typeof item === "string" ? item : fail(`tags[${index}]`, "a string"));
    }
    if (homeAddress !== undefined) customer.homeAddress = readAddress(homeAddress, "home_address");
    return customer;
  }
  //</editor-fold>
}
