declare module '*.css';

interface Window {
  /** Only under Electron. */
  readonly bidbench?: import('../shared/api/commands.ts').Bridge;
}
