import { unlessThrown } from '../support/unlessThrown';
import { canonicalJson, type Fields, isList, isPlainObject } from '../support/values';

function isAlike(a: unknown, b: unknown): boolean {
  const isData = (value: unknown): boolean => isList(value) || isPlainObject(value);
  return (
    Object.is(a, b) || (isData(a) && isData(b) && unlessThrown(() => canonicalJson(a) === canonicalJson(b)) === true)
  );
}

/** A story's args, and which of them its data was made from. A change of any other must not start the story over. */
export class UsedArgs {
  private readonly used = new Map<string, unknown>();

  /** The args as they are now, for the story's own functions. */
  readonly view: Fields = new Proxy<Fields>(
    {},
    {
      get: (_target, name) => (typeof name === 'string' ? this.read(name) : undefined),
      has: (_target, name) => typeof name === 'string' && this.read(name) !== undefined,
      ownKeys: () => Object.keys(this.args),
      getOwnPropertyDescriptor: (_target, name) =>
        typeof name === 'string' && Object.hasOwn(this.args, name)
          ? { value: this.read(name), enumerable: true, configurable: true }
          : undefined,
    },
  );

  constructor(private args: Fields) {}

  /** Takes new args, and says whether those that were read are as they were. */
  accepts(args: Fields): boolean {
    this.args = args;
    return [...this.used].every(([name, value]) => isAlike(value, args[name]));
  }

  private read(name: string): unknown {
    this.used.set(name, this.args[name]);
    return this.args[name];
  }
}
