/** @geci mapper keys="snake" */
export class Item {
  tags: string[] = [];

  constructor(readonly unitPrice: number) {}

  //<editor-fold id="mapper">
  toMap(): Record<string, unknown> {
    return { tags: [...this.tags], unit_price: this.unitPrice };
  }

  static fromMap(map: unknown): Item {
    const source = readObject(map, "");
    const tags = own(source, "tags");
    const unitPrice = own(source, "unit_price");
    const item2 = new Item(typeof unitPrice === "number" ? unitPrice : fail("unit_price", "a number"));
    if (tags !== undefined) {
      item2.tags = readArray(tags, "tags").map((item, index) =>
        typeof item === "string" ? item : fail(`tags[${index}]`, "a string"),
      );
    }
    return item2;
  }
  //</editor-fold>
}

//<editor-fold id="geci-helpers">
function fail(path: string, expected: string): never {
  const message = `Expected ${expected}${path && ` at ${path}`}`;
  throw Object.assign(new TypeError(message), { path, expected });
}

function own(object: object, key: string): unknown {
  return Object.prototype.hasOwnProperty.call(object, key) ? (object as Record<string, unknown>)[key] : undefined;
}

function readArray(value: unknown, path: string): unknown[] {
  return Array.isArray(value) ? [...(value as unknown[])] : fail(path, "an array");
}

function readObject(value: unknown, path: string): object {
  return Object.prototype.toString.call(value) === "[object Object]" ? (value as object) : fail(path, "an object");
}
//</editor-fold>
