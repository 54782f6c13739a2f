export const lines: string[] = [];

export const createLog = (name: string) => (message: string) => void lines.push(`[${name}] ${message}`);
