// Turns the manual into web pages beside the application's own, so that the Help menu opens it offline.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Marked } from 'marked';
import type { Token, Tokens } from 'marked';
import { MANUAL_FILE } from '../shared/api/commands.ts';

const CONTENTS = 'README.md';

/** The hosts serve one flat folder. `file` is a path within the manual's. */
function servedName(file: string): string {
  if (file === CONTENTS) return MANUAL_FILE;
  return `manual-${file.replaceAll('/', '-').replace(/\.md$/, '.html')}`;
}

/** As GitHub makes it, so that one link serves both. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\d -]/gu, '')
    .replaceAll(' ', '-');
}

function markdownFor(page: string): Marked {
  const within = (href: string): string => path.posix.join(path.posix.dirname(page), href);
  return new Marked({
    renderer: {
      heading({ tokens, depth, text }: Tokens.Heading): string {
        return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      link({ href, tokens }: Tokens.Link): string {
        const text = this.parser.parseInline(tokens);
        const [file, anchor] = href.split('#');
        // The window goes nowhere but to the manual, so any other address is shown to be copied.
        if (href.startsWith('https:')) return `${text} (${href})`;
        const target = file === '' ? page : within(file);
        if (!target.endsWith('.md') || target.startsWith('..')) return text;
        return `<a href="${servedName(target)}${anchor ? `#${anchor}` : ''}">${text}</a>`;
      },
    },
    walkTokens(token: Token): void {
      if (token.type === 'image') token.href = servedName(within(token.href as string));
    },
  });
}

/** The headings and links of the table of contents. */
function navigationFor(page: string, contents: string): string {
  const entries = [...contents.matchAll(/^## (.*)|^\| \[(.*?)\]\((.*?)\)/gm)].map(
    ([, heading, title, file]) =>
      heading
        ? `<h2>${heading}</h2>`
        : `<a href="${servedName(file)}"${file === page ? ' aria-current="page"' : ''}>${title}</a>`,
  );
  return `<nav aria-label="Contents"><a href="${MANUAL_FILE}"><b>Bidbench manual</b></a>${entries.join('')}</nav>`;
}

export function writeManual(source: string, target: string): void {
  const textOf = (file: string): string => readFileSync(path.join(source, file), 'utf8');
  for (const found of readdirSync(source, { recursive: true, encoding: 'utf8' })) {
    const file = found.replaceAll(path.sep, '/');
    const served = path.join(target, servedName(file));
    if (file.endsWith('.png')) copyFileSync(path.join(source, file), served);
    if (!file.endsWith('.md')) continue;
    const text = textOf(file);
    // A wide block scrolls, and the keyboard must be able to reach it for that.
    const body = markdownFor(file).parse(text, { async: false }).replaceAll('<pre>', '<pre tabindex="0">');
    writeFileSync(
      served,
      `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>${/^# (.*)/.exec(text)?.[1]}</title>` +
        '<link rel="stylesheet" href="manual.css"><link rel="icon" href="icon.svg"></head>' +
        `<body><main>${body}</main>${navigationFor(file, textOf(CONTENTS))}</body></html>`,
    );
  }
}
