import { createInterface } from "node:readline/promises";
import { text as readAll } from "node:stream/consumers";
import { styleText } from "node:util";

type Style = "red" | "green" | "yellow" | "dim";

/** Text from a file or a server must not be able to steer the terminal. */
export const plain = (text: string): string => text.replace(/\p{Cc}/gu, "\uFFFD");

/** Colour only where a person looks on, and has not asked for none. */
export function paint(style: Style, text: string, stream: NodeJS.WriteStream = process.stdout): string {
  const wanted = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return wanted ? styleText(style, plain(text), { validateStream: false }) : plain(text);
}

export const isInteractive = (): boolean => process.stdin.isTTY === true && process.stderr.isTTY === true;

/** Questions go to standard error, so that the output can be redirected. */
export async function ask(question: string): Promise<string> {
  const reader = createInterface({ input: process.stdin, output: process.stderr });
  try {
    return (await reader.question(question)).trim();
  } finally {
    reader.close();
  }
}

export async function askPassword(message: string): Promise<string> {
  const { default: password } = await import("@inquirer/password");
  return password({ message }, { output: process.stderr });
}

/** From the terminal, or else from standard input. Never from an argument, which other users and the shell's history would see. */
export async function readPassword(message: string): Promise<string> {
  return process.stdin.isTTY ? askPassword(message) : (await readAll(process.stdin)).replace(/\r?\n$/, "");
}

/** One line on a terminal that each call overwrites. An empty text clears it. */
export function showStatus(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\u001B[K${text}`);
}

export const printJson = (value: unknown): void => console.log(JSON.stringify(value, null, 2));

export function printTable(columns: readonly string[], rows: readonly (readonly unknown[])[]): void {
  const cells = [columns, ...rows].map((row) => row.map((cell) => plain(String(cell))));
  const widths = columns.map((_, i) => cells.reduce((width, row) => Math.max(width, row[i]?.length ?? 0), 0));
  const lines = cells.map((row) =>
    row
      .map((cell, i) => cell.padEnd(widths[i] ?? 0))
      .join("  ")
      .trimEnd(),
  );
  console.log(lines.map((line, i) => (i === 0 ? paint("dim", line) : line)).join("\n"));
}
