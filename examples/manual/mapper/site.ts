import * as geci from "../../geci-helpers.js";

export const csv = { to: (words: string[]) => words.join(","), from: (text: string) => text.split(",") };

/** @geci mapper */
export class Site {
  /** @geci mapper convert="csv" */
  topics: string[] = [];

  //<editor-fold id="mapper">
  toMap(): Record<string, unknown> {
    return { topics: geci.converting((item) => csv.to(item), this.topics, "topics") };
  }

  static fromMap(map: unknown): Site {
    const { topics } = geci.readObject(map);
    const site = new Site();
    if (topics !== undefined) {
      site.topics = geci.converting((item) => csv.from(item), geci.readString(topics, "topics"), "topics");
    }
    return site;
  }
  //</editor-fold>
}
