export {};

//<editor-fold id="rows">
export interface UsersRow {
  id: number;
  name: string;
  born: Date | null;
}
//</editor-fold>
