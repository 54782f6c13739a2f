export const hash = (text: string): string => `hash of ${text}`;
