/** How this system writes the key that shortcuts are pressed with. */
export const MODIFIER = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl+';
