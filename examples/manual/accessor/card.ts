export interface CardData {
  title: string;
  icon_url?: string;
  tag_ids: number[];
}

/** @geci accessor of="#data" only="setter" chain clear adders names="camel" rename="icon_url=iconURL" */
export class Card {
  readonly #data: CardData = { title: "", tag_ids: [] };

  toJSON(): CardData {
    return { ...this.#data };
  }

  //<editor-fold id="accessor">
  setTitle(value: string): this {
    this.#data.title = value;
    return this;
  }

  setIconURL(value: string): this {
    this.#data.icon_url = value;
    return this;
  }

  clearIconURL(): this {
    delete this.#data.icon_url;
    return this;
  }

  setTagIds(value: number[]): this {
    this.#data.tag_ids = value;
    return this;
  }

  addTagIds(...items: number[]): this {
    this.#data.tag_ids = [...this.#data.tag_ids, ...items];
    return this;
  }
  //</editor-fold>
}

new Card().setTitle("News").addTagIds(1, 2).clearIconURL();
