import React, { type ReactElement } from 'react';
import { Badge } from 'storybook/internal/components';
import { styled } from 'storybook/theming';
import type { ReportedCall } from '../protocol';
import { mutedColor } from './mutedColor';

const List = styled.section({ flex: '1000 1 420px', minWidth: 0 });

const row = {
  display: 'grid',
  gridTemplateColumns: '12px minmax(0, 3fr) minmax(0, 1.5fr) 90px minmax(0, 3fr)',
  alignItems: 'center',
  gap: 10,
  padding: '5px 15px',
  '> *': { overflow: 'hidden', textOverflow: 'ellipsis', whiteSpace: 'nowrap' },
} as const;

const Header = styled.div(({ theme }) => ({
  ...row,
  padding: '8px 15px',
  color: mutedColor(theme),
  fontWeight: theme.typography.weight.bold,
}));

const Entry = styled.details(({ theme }) => ({
  borderTop: `1px solid ${theme.appBorderColor}`,
  summary: { ...row, cursor: 'pointer', '&:hover': { background: theme.background.hoverable } },
  'summary::before': { content: '"›"', textAlign: 'center', color: mutedColor(theme) },
  '&[open] summary::before': { transform: 'rotate(90deg)' },
  'code, pre': { fontFamily: theme.typography.fonts.mono, fontSize: theme.typography.size.s1 },
  pre: {
    margin: '4px 0 0',
    padding: 0,
    maxHeight: 260,
    overflow: 'auto',
    whiteSpace: 'pre-wrap',
    overflowWrap: 'anywhere',
  },
}));

const Details = styled.div(({ theme }) => ({
  display: 'grid',
  gridTemplateColumns: 'minmax(0, 1fr) minmax(0, 2fr)',
  gap: 15,
  padding: '8px 15px 12px 37px',
  background: theme.background.app,
}));

const Muted = styled.span(({ theme }) => ({ color: mutedColor(theme) }));

function Status({ call: { state, status, error, result } }: { call: ReportedCall }): ReactElement {
  if (state !== 'done')
    return <Badge status={state === 'held' || state === 'pending' ? 'warning' : 'neutral'}>{state}</Badge>;
  if (status === undefined || status >= 300 || error) return <Badge status="negative">{status ?? 'failed'}</Badge>;
  return result?.errors ? <Badge status="warning">{status} errors</Badge> : <Badge status="positive">{status}</Badge>;
}

/** Newest first, so that what a click caused is in sight. React renders all of it as text. */
export function Calls({ calls }: { calls: ReportedCall[] }): ReactElement {
  return (
    <List aria-label="Calls">
      <Header>
        <span />
        <span>Operation</span>
        <span>Step</span>
        <span>Status</span>
        <span>Variables</span>
      </Header>
      {calls.length === 0 && <Muted style={{ padding: '0 37px' }}>No calls yet.</Muted>}
      {[...calls].reverse().map((call) => (
        <Entry key={call.number}>
          <summary>
            <span>
              <strong>{call.operationName ?? '(anonymous)'}</strong> <Muted>{call.type}</Muted>
            </span>
            <span>{call.step}</span>
            <span>
              <Status call={call} />
            </span>
            <code>{Object.keys(call.variables).length > 0 && JSON.stringify(call.variables)}</code>
          </summary>
          <Details>
            <div>
              <Muted>Variables</Muted>
              <pre>{JSON.stringify(call.variables, null, 2)}</pre>
            </div>
            <div>
              <Muted>Result</Muted>
              <pre>{call.error ?? JSON.stringify(call.result, null, 2) ?? 'None.'}</pre>
            </div>
          </Details>
        </Entry>
      ))}
    </List>
  );
}
