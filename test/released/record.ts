// Usage: node test/released/record.ts CHECKOUT, where CHECKOUT is a release that has been built.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { answersOf } from './requests.ts';

const answers = Object.entries(await answersOf(process.argv[2]));
const lines = answers.map(([request, answer]) => `${JSON.stringify(request)}: ${JSON.stringify(answer)}`);
writeFileSync(path.join(import.meta.dirname, 'answers.json'), `{\n${lines.join(',\n')}\n}\n`);
