/** A double click on a dialog's button closes it with the first click. The second must not reach what lay beneath. */
export function ignoreClicksThroughDialogs(): void {
  let clickedDialog: Element | null = null;
  const watch = (event: MouseEvent): void => {
    if (event.detail < 2)
      clickedDialog = event.target instanceof Element ? event.target.closest('[role=dialog]') : null;
    else if (clickedDialog?.isConnected === false) {
      event.preventDefault();
      event.stopPropagation();
    }
  };
  for (const type of ['mousedown', 'click', 'dblclick'] as const) window.addEventListener(type, watch, true);
}
