import React, { type ReactElement } from 'react';
import { styled } from 'storybook/theming';
import type { Report } from '../protocol';
import { mutedColor, NARROW } from './style';

const Column = styled.nav(({ theme }) => ({
  flex: '0 0 170px',
  overflowY: 'auto',
  paddingBottom: 8,
  borderRight: `1px solid ${theme.appBorderColor}`,
  [NARROW]: {
    flex: 'none',
    display: 'flex',
    flexWrap: 'wrap',
    maxHeight: '30%',
    borderRight: 0,
    borderBottom: `1px solid ${theme.appBorderColor}`,
    div: { width: '100%' },
    button: { width: 'auto' },
  },
}));

const Heading = styled.div(({ theme }) => ({
  padding: '8px 15px',
  color: mutedColor(theme),
  fontWeight: theme.typography.weight.bold,
}));

const StepButton = styled.button(({ theme }) => ({
  display: 'flex',
  alignItems: 'center',
  gap: 8,
  width: '100%',
  padding: '6px 15px',
  border: 0,
  font: 'inherit',
  textAlign: 'left',
  overflowWrap: 'anywhere',
  color: theme.color.defaultText,
  background: 'none',
  cursor: 'pointer',
  '&::before': {
    content: '""',
    flex: 'none',
    width: 10,
    height: 10,
    borderRadius: '50%',
    border: `2px solid ${mutedColor(theme)}`,
  },
  '&:hover': { background: theme.background.hoverable },
  '&[aria-current]': { fontWeight: theme.typography.weight.bold, background: theme.background.hoverable },
  '&[aria-current]::before': { background: theme.color.secondary, borderColor: theme.color.secondary },
}));

export function Steps({ report, goTo }: { report: Report; goTo: (step: number) => void }): ReactElement {
  return (
    <Column aria-label="Steps">
      <Heading>Steps of {report.graph}</Heading>
      {report.steps.map((name, index) => (
        <StepButton
          key={index}
          aria-current={index - 1 === report.currentStep ? 'step' : undefined}
          onClick={() => goTo(index - 1)}
        >
          {name}
        </StepButton>
      ))}
    </Column>
  );
}
