/** @geci cloner */
export class Playlist {
  #songs: string[] = [];

  //<editor-fold id="cloner">
  copy(): this {
    const copy = new (this.constructor as typeof Playlist)() as this;
    // Brings along the fields of a subclass that does not override this.
    if (this.constructor !== Playlist) Object.assign(copy, this);
    copy.#songs = this.#songs.slice();
    return copy;
  }

  withSongs(value: string[]): this {
    const copy = this.copy();
    copy.#songs = value;
    return copy;
  }
  //</editor-fold>
}
