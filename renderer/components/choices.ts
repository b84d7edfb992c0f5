// Which entries of a list some typed text stands for.
import { nameKey } from '../../shared/auction/names.ts';
import { quote } from '../../shared/text/wording.ts';

const squeezed = (text: string): string => text.toLowerCase().replace(/\s+/g, '');

/** The choices whose labels hold the text. One that is the text comes first, so that "B" finds B before AB. */
export function choicesMatching<T>(choices: readonly T[], text: string, labelOf: (choice: T) => string): T[] {
  const wanted = squeezed(text);
  if (wanted === '') return [...choices];
  const rank = (label: string): number => (label === text.trim() ? 0 : squeezed(label) === wanted ? 1 : 2);
  const holding = choices.filter((choice) => squeezed(labelOf(choice)).includes(wanted));
  const ranked = Map.groupBy(holding, (choice) => rank(labelOf(choice)));
  return [0, 1, 2].flatMap((place) => ranked.get(place) ?? []);
}

/** The choice that the text names, or else the only one that holds it. */
export function choiceMeant<T>(
  choices: readonly T[],
  text: string,
  labelOf: (choice: T) => string,
): T | undefined {
  if (text.trim() === '') return undefined;
  const [first, ...others] = choicesMatching(choices, text, labelOf);
  if (others.length === 0 || labelOf(first) === text.trim()) return first;
  const isNamed = (choice: T): boolean => nameKey(labelOf(choice)) === nameKey(text);
  return isNamed(first) && !isNamed(others[0]) ? first : undefined;
}

export function unmatchedText(text: string, matches: number): string {
  return matches === 0
    ? `Nothing is called ${quote(text.trim())}.`
    : `Several names hold ${quote(text.trim())}. Type more, or pick one.`;
}
