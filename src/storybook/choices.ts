import { type Choices, CHOICES } from './protocol';

/** The story that the page was loaded with, and what its address chose. Any other story starts as it is written. */
let loadedWith: URLSearchParams | undefined =
  typeof location === 'undefined' ? undefined : new URLSearchParams(location.search);

export function takeChoicesFor(storyId: string): Choices {
  const query = loadedWith?.get('id') === storyId ? loadedWith : undefined;
  loadedWith = undefined;
  return Object.fromEntries(CHOICES.flatMap((name) => (query?.has(name) ? [[name, query.get(name)!]] : [])));
}

/** Keeps the preview's own address in step, for when only its frame is loaded again. */
export function showInAddress(choices: Choices): void {
  if (typeof location === 'undefined') return;
  const url = new URL(location.href);
  for (const name of CHOICES) {
    if (choices[name] === undefined) url.searchParams.delete(name);
    else url.searchParams.set(name, choices[name]);
  }
  const isSame = CHOICES.every((name) => url.searchParams.get(name) === new URLSearchParams(location.search).get(name));
  if (!isSame) history.replaceState(history.state, '', url);
}
