import type { Theme } from 'storybook/theming';

/** The panel is docked at the side. */
export const NARROW = '@container (max-width: 620px)';

/** Both of Storybook's themes have this colour, but its types leave it out. */
export function mutedColor(theme: Theme): string {
  return theme.textMutedColor as string;
}
