export interface Config {
  port: number;
  databaseUrl: string;
  logLevel?: "info" | "debug";
}
