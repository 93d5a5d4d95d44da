import { styled, type Theme } from 'storybook/theming';

/** The panel is docked at the side. */
export const NARROW = '@container (max-width: 620px)';

/** Both of Storybook's themes have this colour, but its types leave it out. */
export function mutedColor(theme: Theme): string {
  return theme.textMutedColor as string;
}

export const Muted = styled.span(({ theme }) => ({ color: mutedColor(theme) }));

export const TextInput = styled.input(({ theme }) => ({
  minWidth: 0,
  padding: '3px 6px',
  font: 'inherit',
  color: 'inherit',
  background: 'none',
  border: `1px solid ${theme.appBorderColor}`,
  borderRadius: 4,
  colorScheme: theme.base === 'dark' ? 'dark' : 'light',
}));

/** One of a few views, of which one is on show. */
export const ViewButton = styled.button(({ theme }) => ({
  flex: 'none',
  padding: '3px 10px',
  border: 0,
  borderRadius: 12,
  font: 'inherit',
  color: mutedColor(theme),
  background: 'none',
  cursor: 'pointer',
  '&:hover': { background: theme.background.hoverable },
  '&[aria-pressed=true]': {
    color: theme.color.defaultText,
    fontWeight: theme.typography.weight.bold,
    background: theme.background.hoverable,
  },
}));
