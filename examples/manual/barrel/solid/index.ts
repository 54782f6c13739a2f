export const cubeVolume = (side: number): number => side ** 3;
