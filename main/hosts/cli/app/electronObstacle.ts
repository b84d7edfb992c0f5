import path from 'node:path';

/** Why Electron cannot start, and the lines that tell the user how to mend that. */
export interface Obstacle {
  readonly obstacle: string;
  readonly advice?: readonly string[];
}

/** Chromium begins each line of its log with such as "[12:0101/1200.1:FATAL:main.cc:7] ". */
const LOG_PREFIX = /^\[[^\]]*\]\s*/;

function shellWord(text: string): string {
  return `'${text.replaceAll("'", String.raw`'\''`)}'`;
}

function sandboxAdvice(binary: string): string[] {
  const helper = shellWord(path.join(path.dirname(binary), 'chrome-sandbox'));
  return [
    "Ubuntu 24.04 and some other systems allow Electron's sandbox only through a helper that belongs to root.",
    'To use the desktop application, run these two commands, and start Bidbench again:',
    `  sudo chown root:root ${helper}`,
    `  sudo chmod 4755 ${helper}`,
  ];
}

/** Reads what an Electron that ended at once wrote to standard error. Undefined if it wrote nothing. */
export function obstacleIn(complaint: string, binary: string): Obstacle | undefined {
  if (/SUID sandbox helper|No usable sandbox/.test(complaint))
    return { obstacle: 'its sandbox is not set up', advice: sandboxAdvice(binary) };
  if (complaint.includes('Running as root')) return { obstacle: 'its sandbox does not run as root' };
  const lines = complaint.trim().split('\n');
  // Harmless errors often come before the one that ends it.
  const line = lines.find((each) => each.includes(':FATAL:')) ?? lines[0];
  return line ? { obstacle: line.replace(LOG_PREFIX, '') } : undefined;
}
