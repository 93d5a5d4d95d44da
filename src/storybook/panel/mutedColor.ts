import type { Theme } from 'storybook/theming';

/** Both of Storybook's themes have this colour, but its types leave it out. */
export function mutedColor(theme: Theme): string {
  return theme.textMutedColor as string;
}
