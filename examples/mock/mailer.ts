import { vi } from "vitest";
import type { Mock } from "vitest";

/** @geci mock */
export interface Mailer {
  send(to: string, text: string): Promise<boolean>;
  close(): void;
}

//<editor-fold id="mock" for="Mailer">
export interface MailerMock {
  send: Mock<Mailer["send"]>;
  close: Mock<Mailer["close"]>;
}

export function mockMailer(): MailerMock {
  return { send: vi.fn(), close: vi.fn() };
}
//</editor-fold>
