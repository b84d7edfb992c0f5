/** What is typed need not have the case, the thousands marks, the × or the kind of space that is shown. */
function plain(text: string): string {
  return text
    .toLowerCase()
    .replaceAll('×', 'x')
    .replace(/[\s=]+/g, ' ')
    .replace(/(?<=\d),(?=\d{3})/g, '');
}

/** A row passes if its cells have every word of the filter. "Run 3", "cell 3" and "seed 3" each count as one word. */
export function textFilter(filter: string): (cells: readonly string[]) => boolean {
  const words = plain(filter).match(/\b(?:run|cell|seed) \d+|\S+/g) ?? [];
  return (cells) => {
    const text = cells.map(plain).join('\n');
    return words.every((word) => text.includes(word));
  };
}
