// Generated values end up in users' snapshots, so what this folder gives only changes where it was wrong.

/** Spreads every bit of two numbers over an unsigned 32-bit one. */
export function mix(a: number, b: number): number {
  let bits = Math.imul(a ^ (a >>> 16), 0x7feb352d) ^ Math.imul(b + 0x9e3779b9, 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

export function hashText(text: string, seed: number): number {
  let bits = mix(seed, text.length);
  for (let index = 0; index < text.length; index++) {
    bits = Math.imul(bits ^ text.charCodeAt(index), 0x5bd1e995);
    bits ^= bits >>> 15;
  }
  return mix(bits, seed);
}

/** A run of numbers that depends on its seed alone. */
export class Dice {
  private throws = 0;

  constructor(private readonly seed: number) {}

  between(least: number, most: number): number {
    return least + (mix(this.seed, this.throws++) % (most - least + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)]!;
  }

  hex(length: number): string {
    let digits = '';
    while (digits.length < length) digits += this.between(0, 0xffffffff).toString(16).padStart(8, '0');
    return digits.slice(0, length);
  }
}
