/** @geci cases */
export type Level = "debug" | "info" | "error";

//<editor-fold id="cases" for="Level">
export const levelCases = ["debug", "info", "error"] as const;

export function isLevel(value: unknown): value is Level {
  return (levelCases as readonly unknown[]).includes(value);
}
//</editor-fold>
