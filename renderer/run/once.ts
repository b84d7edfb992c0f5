// A double click, or a key that is pressed twice, starts its work once.

/** Windows allows a double click 500 ms by default. */
const REPEAT_MS = 500;

const MODIFIERS = ['Alt', 'Control', 'Meta', 'Shift'];

/** The user's clicks, keys and typing: how many there have been, and when the last was. */
const inputs = { count: 0, at: 0 };
const pending = new Set<string>();
let last: { key: string; count: number; at: number } | undefined;

function note({ timeStamp }: Event): void {
  inputs.count++;
  inputs.at = timeStamp;
}

function isSameGesture(key: string): boolean {
  return last?.key === key && inputs.count <= last.count + 1 && inputs.at - last.at < REPEAT_MS;
}

addEventListener('input', note, true);
addEventListener('keydown', (event) => MODIFIERS.includes(event.key) || note(event), true);
addEventListener(
  'click',
  (event) => {
    // A click that a key made has been counted as that key.
    if (event.detail === 0) return;
    // By its second click the button may have become Cancel or Pause, or another may have taken its place.
    if (event.detail < 2 || last?.count !== inputs.count) return note(event);
    event.preventDefault();
    event.stopPropagation();
  },
  true,
);

/** Does `start`, unless the same work, by its `key`, is being started or was started by the input just before. */
export async function once(key: string, start: () => Promise<unknown>): Promise<void> {
  if (pending.has(key)) return;
  const isRepeat = isSameGesture(key);
  last = { key, ...inputs };
  if (isRepeat) return;
  pending.add(key);
  try {
    await start();
  } finally {
    pending.delete(key);
  }
}
