// A game as it is typed: every figure is still text.
import { mergePackages } from '../../shared/auction/auction.ts';
import type { ReserveMethod } from '../../shared/auction/auction.ts';
import { packageText, parsePackage } from '../../shared/auction/packageText.ts';
import { checkGame } from '../../shared/game/checkGame.ts';
import type { Game } from '../../shared/game/game.ts';
import { at } from '../../shared/input/errors.ts';
import { typedAmount, typedNumber, typedUnits } from '../../shared/numbers/numberText.ts';

export type PackageRow = Readonly<Record<'bidder' | 'goods' | 'low' | 'high' | 'power', string>>;
export type GoodRow = Readonly<Record<'name' | 'supply' | 'reserve', string>>;

export interface GameDraft {
  readonly name: string;
  readonly packages: readonly PackageRow[];
  readonly goods: readonly GoodRow[];
  readonly equalValues: readonly { readonly bidders: readonly string[]; readonly probability: string }[];
  readonly reserveMethod: ReserveMethod;
}

export function gameDraftOf({ name = '', goods, bidders, equalValues = [], rules }: Game): GameDraft {
  return {
    name,
    packages: bidders.flatMap(({ name: bidder, packages }) =>
      packages.map(
        ({
          goods: items,
          value: {
            uniform: [low, high],
            power = 1,
          },
        }) => ({
          bidder,
          goods: packageText(Object.entries(items)),
          low: String(low),
          high: String(high),
          power: String(power),
        }),
      ),
    ),
    goods: goods.map(({ name: good, supply = 1, reserve = 0 }) => ({
      name: good,
      supply: String(supply),
      reserve: String(reserve),
    })),
    equalValues: equalValues.map(({ bidders: members, probability }) => ({
      bidders: members,
      probability: String(probability),
    })),
    reserveMethod: rules?.reserveMethod ?? 'seller-bid',
  };
}

/** It throws at the first fault, and names its row. */
export function gameOfDraft(draft: GameDraft): Game {
  const goods = draft.goods.map(({ name, supply, reserve }, row) =>
    at(`Good ${row + 1}`, () => ({
      name: name.trim(),
      supply: typedUnits(supply, 'supply'),
      reserve: typedAmount(reserve || '0', 'reserve'),
    })),
  );
  const rows = draft.packages.map(({ bidder, goods: text, low, high, power }, row) =>
    at(`Package ${row + 1}`, () => ({
      bidder: bidder.trim(),
      goods: Object.fromEntries(
        mergePackages([parsePackage(text, (name) => goods.some((good) => good.name === name))]),
      ),
      value: {
        uniform: [typedAmount(low, 'lowest value'), typedAmount(high, 'highest value')] as const,
        power: typedNumber(power || '1', 'power'),
      },
    })),
  );
  return checkGame({
    name: draft.name.trim() || undefined,
    goods,
    bidders: Array.from(
      Map.groupBy(rows, ({ bidder }) => bidder),
      ([name, own]) => ({ name, packages: own.map(({ bidder: _, ...valued }) => valued) }),
    ),
    equalValues: draft.equalValues.map(({ bidders, probability }) => ({
      bidders,
      probability: typedNumber(probability, 'probability'),
    })),
    rules: { reserveMethod: draft.reserveMethod },
  });
}
