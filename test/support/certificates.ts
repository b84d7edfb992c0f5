import { checkCertificate } from '../../main/checker/checker.ts';
import { certifyTask } from '../../main/engine/certificates.ts';
import { toolsHere } from '../../main/engine/tools.ts';
import { mechanismById } from '../../main/mechanisms/mechanisms.ts';
import { resolveParameters } from '../../shared/parameters/parameters.ts';
import { auctionOf } from './auctions.ts';

export async function finishedRun(auction, mechanism, given = {}, seed = 1) {
  const settings = { mechanism, parameters: resolveParameters(mechanismById(mechanism), given), seed };
  const { status, outcome } = await toolsHere().run(auction, settings);
  return { auction, outcome: { ...outcome, ...settings, status, seconds: 0 } };
}

/** The certificate as an object, with the statement that the checker gives for it. */
export async function certified(...settings) {
  const run = await finishedRun(...settings);
  const { text, auctionText } = await certifyTask.run(run, null, toolsHere());
  return {
    ...run,
    text,
    auctionText,
    certificate: JSON.parse(text),
    statement: checkCertificate(auctionText, text),
  };
}

export const THIRDS = auctionOf([
  ['P', 'A', 10],
  ['Q', 'B', 10],
  ['R', 'C', 10],
  ['S', 'A + B + C', 20],
  ['T', 'A + B', 9],
  ['U', 'A', 1],
]);
