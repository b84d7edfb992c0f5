import { expect, test } from 'vitest';
import { obstacleIn } from '../../main/hosts/cli/app/electronObstacle.ts';

const FOLDER = `/home/o'neil/${'a long name/'.repeat(30)}dist`;
const HARMLESS = '[7:0101/1200.1:ERROR:dbus/bus.cc:405] Failed to connect to the bus\n';

test.each([
  'The SUID sandbox helper binary was found, but is not configured correctly.',
  'No usable sandbox! If you are running on Ubuntu 23.10+',
])('the advice for "%s" gives both commands whole', (complaint) => {
  const helper = `'${FOLDER.replace("'", "'\\''")}/chrome-sandbox'`;
  expect(
    obstacleIn(`${HARMLESS}[7:FATAL:host.cc:1] ${complaint}`, `${FOLDER}/electron`).advice.slice(-2),
  ).toEqual([`  sudo chown root:root ${helper}`, `  sudo chmod 4755 ${helper}`]);
});

test('another obstacle is the fatal line, uncut and without its prefix', () => {
  expect(obstacleIn(`${HARMLESS}[7:FATAL:main.cc:1] Cannot read ${FOLDER}\n`, 'electron')).toEqual({
    obstacle: `Cannot read ${FOLDER}`,
  });
});
