import { AmarilloError } from '../support/AmarilloError';
import { didYouMean, nearMiss } from '../support/nearest';

/** A line names something that the schema lacks. In a file such a line is skipped, since the schema may have changed. */
export class MissingName extends AmarilloError {
  constructor(
    summary: string,
    /** The name is so like one of the schema's that it must be a typo. */
    readonly isTypo: boolean,
  ) {
    super(summary);
  }
}

export function refuse(where: string, fault: string): never {
  throw new AmarilloError(`${where}: ${fault}`);
}

/** Refuses a name that is none of `names`, and suggests the nearest. */
export function refuseName(where: string, fault: string, name: string, names: readonly string[]): never {
  const others = names.filter((other) => other !== name);
  throw new MissingName(`${where}: ${fault}${didYouMean(name, others)}`, nearMiss(name, others) !== undefined);
}
