import type { MouseEvent } from 'react';

interface Deletion {
  readonly label: string;
  readonly remove: () => void;
}

/** What the menu that was last shown offered to delete. */
let offered: Deletion | undefined;

/** Shows the desktop application's menu for a cell. A cell being typed in, and a browser, keep their own. */
export function showGridMenu(event: MouseEvent, deletion: Deletion | undefined): void {
  if (!window.bidbench || event.target instanceof HTMLInputElement) return;
  event.preventDefault();
  offered = deletion;
  window.bidbench.showGridMenu(deletion?.label);
}

export function deleteFromGridMenu(): void {
  offered?.remove();
  offered = undefined;
}
