/** @geci cloner of="settings" members="withers" names="camel" */
export class Theme {
  readonly settings: { font_size: number };

  constructor(settings: { font_size: number }) {
    this.settings = settings;
  }

  //<editor-fold id="cloner">
  withFontSize(value: number): Theme {
    return new Theme({ ...this.settings, font_size: value });
  }
  //</editor-fold>
}
