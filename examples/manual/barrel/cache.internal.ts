export const areas = new Map<number, number>();
