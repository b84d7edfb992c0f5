declare module '*.css';

interface Window {
  /** Only under Electron. */
  readonly bidbench?: import('../shared/commands.ts').Bridge;
}
