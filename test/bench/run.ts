import { benchCommandLine } from './commandLine.ts';
import { benchLargeAuction } from './largeAuction.ts';
import { printMachine } from './measure.ts';

printMachine();
await benchCommandLine();
await benchLargeAuction();
