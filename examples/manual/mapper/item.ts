import * as geci from "../../geci-helpers.js";

/** @geci mapper keys="snake" */
export class Item {
  tags: string[] = [];

  constructor(readonly unitPrice: number) {}

  //<editor-fold id="mapper">
  toMap(): Record<string, unknown> {
    return {
      tags: [...this.tags],
      unit_price: geci.writeNumber(this.unitPrice, "unit_price"),
    };
  }

  static fromMap(map: unknown): Item {
    const { tags, unit_price: unitPrice } = geci.readObject(map);
    const item = new Item(geci.readNumber(unitPrice, "unit_price"));
    if (tags !== undefined) item.tags = geci.readList(tags, geci.readString, "tags");
    return item;
  }
  //</editor-fold>
}
