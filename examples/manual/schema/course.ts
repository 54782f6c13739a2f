export interface Course {
  /** @format uuid */
  id: string;
  title: string;
  /** @integer @minimum 5 */
  seats: number;
  /** @pattern ^[A-Z]+-\d+$ @example "TS-101" */
  code: string;
  note?: string;
}

//<editor-fold id="sample" for="Course">
export function sampleCourse(overrides: Partial<Course> = {}, n = 0): Course {
  return {
    id: `00000000-0000-4000-8000-${String(n).padStart(12, "0")}`,
    title: `title-${String(n)}`,
    seats: n + 5,
    code: "TS-101",
    ...overrides,
  };
}
//</editor-fold>
