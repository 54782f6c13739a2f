//<editor-fold id="messages">
export const greeting = (values: { name: string }): string => "Hello, " + values.name + "!";
export const signedOut = (): string => "See you soon.";
//</editor-fold>
