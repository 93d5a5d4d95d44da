function image(hue: number, content: string): string {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="320" height="320" viewBox="0 0 32 32"><path fill="hsl(${hue} 55% 86%)" d="M0 0h32v32H0z"/><g fill="hsl(${hue} 45% 32%)">${content}</g></svg>`;
  return `data:image/svg+xml;base64,${btoa(svg)}`;
}

/** An avatar or a logo. Each letter is written as its number, so that a name stays text. */
export function initialsImage(initials: string, hue: number): string {
  const text = [...initials].map((letter) => (/[A-Z]/.test(letter) ? letter : `&#${letter.codePointAt(0)};`)).join('');
  return image(
    hue,
    `<text x="16" y="20.5" font-family="sans-serif" font-size="13" font-weight="600" text-anchor="middle">${text}</text>`,
  );
}

export function parcelImage(hue: number): string {
  return image(
    hue,
    '<path opacity=".45" d="M16 7l8 4-8 4-8-4z"/><path opacity=".7" d="M8 12l7.5 3.8V25L8 21z"/><path d="M24 12l-7.5 3.8V25l7.5-4z"/>',
  );
}
