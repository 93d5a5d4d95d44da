import React, { type ReactElement, type ReactNode } from 'react';
import { Button } from 'storybook/internal/components';
import { styled } from 'storybook/theming';
import type { Edge } from '../../data/settings';
import type { Command, Mode, Report, Switch, Variation } from '../protocol';
import { Muted, TextInput } from './style';

const Bar = styled.div(({ theme }) => ({
  display: 'flex',
  flexWrap: 'wrap',
  alignItems: 'center',
  gap: '6px 12px',
  padding: '6px 15px',
  background: theme.background.app,
  borderBottom: `1px solid ${theme.appBorderColor}`,
  colorScheme: theme.base === 'dark' ? 'dark' : 'light',
  accentColor: theme.color.secondary,
  label: { display: 'flex', alignItems: 'center', gap: 4, cursor: 'pointer' },
  '[data-idle]': { opacity: 0.55 },
}));

const MODES: [Mode, string][] = [
  ['loading', 'Loading'],
  ['failing', 'Failing'],
];

const EDGES: [Edge, string][] = [
  ['empty', 'No data'],
  ['nulls', 'Nulls'],
  ['extreme', 'Extreme text'],
];

export function Toolbar({ report, send }: { report: Report; send: (command: Command) => void }): ReactElement {
  const { mode, variation, idle } = report;
  const isAllStated = idle.length > EDGES.length;
  const noteOn = (each: Switch): ReactNode =>
    !isAllStated &&
    idle.includes(each) && <Muted title="No value that it changes is generated here.">(no effect)</Muted>;
  const seed = String(variation.seed ?? 0);
  const vary = (change: Variation): void => send({ type: 'vary', variation: { ...variation, ...change } });
  const takeSeed = ({ value }: HTMLInputElement): void => void (value !== seed && vary({ seed: value }));
  return (
    <Bar>
      {report.steps.length > 0 && (
        <Button ariaLabel={false} variant="solid" onClick={() => send({ type: 'next' })}>
          Next step
        </Button>
      )}
      <Button ariaLabel={false} onClick={() => send({ type: 'reset' })}>
        Reset
      </Button>
      {MODES.map(([each, label]) => (
        <label key={each}>
          <input
            type="checkbox"
            checked={mode === each}
            onChange={() => send({ type: 'mode', mode: mode === each ? 'normal' : each })}
          />
          {label}
        </label>
      ))}
      {EDGES.map(([each, label]) => (
        <label key={each} title={`edge: '${each}'`} data-idle={idle.includes(each) || undefined}>
          <input
            type="checkbox"
            checked={variation.edge === each}
            onChange={() => vary({ edge: variation.edge === each ? undefined : each })}
          />
          {label} {noteOn(each)}
        </label>
      ))}
      <label data-idle={idle.includes('seed') || undefined}>
        Seed
        <TextInput
          style={{ width: 44 }}
          type="text"
          key={seed}
          defaultValue={seed}
          onBlur={({ currentTarget }) => takeSeed(currentTarget)}
          onKeyDown={({ key, currentTarget }) => key === 'Enter' && takeSeed(currentTarget)}
        />
        {noteOn('seed')}
      </label>
      <Button ariaLabel={false} onClick={() => vary({ seed: (Number(seed) || 0) + 1 })}>
        Next seed
      </Button>
      {isAllStated && <Muted role="note">Every value here is stated, so the dimmed switches change nothing.</Muted>}
    </Bar>
  );
}
