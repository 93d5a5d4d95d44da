import React, { type ReactElement, useState } from 'react';
import { Badge } from 'storybook/internal/components';
import { styled } from 'storybook/theming';
import type { Explanation, Report, ReportedCall } from '../protocol';
import { Json } from './Json';
import { Muted, mutedColor, NARROW } from './style';
import { shortened } from './Value';

const List = styled.section({ flex: 1, minHeight: 0, overflowY: 'auto' });

const row = {
  display: 'grid',
  gridTemplateColumns: '12px minmax(0, 3fr) minmax(0, 1.5fr) 125px minmax(0, 3fr)',
  alignItems: 'center',
  gap: 10,
  padding: '5px 15px',
  '> *': { overflow: 'hidden', textOverflow: 'ellipsis', whiteSpace: 'nowrap' },
  // The variables get a line of their own.
  [NARROW]: {
    gridTemplateColumns: '12px minmax(0, 2fr) minmax(0, 1fr) 125px',
    rowGap: 0,
    '> code': { gridColumn: '2 / -1', whiteSpace: 'normal', overflowWrap: 'anywhere', maxHeight: '4.5em' },
    '> span:nth-of-type(5)': { display: 'none' },
  },
} as const;

const Header = styled.div(({ theme }) => ({
  ...row,
  position: 'sticky',
  top: 0,
  zIndex: 1,
  background: theme.background.content,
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
    margin: '4px 0 8px',
    padding: 0,
    whiteSpace: 'pre-wrap',
    overflowWrap: 'anywhere',
  },
}));

const Details = styled.div(({ theme }) => ({
  display: 'grid',
  gridTemplateColumns: 'minmax(0, 2fr) minmax(0, 3fr)',
  gap: 15,
  padding: '8px 15px 12px 37px',
  background: theme.background.app,
  [NARROW]: { gridTemplateColumns: 'minmax(0, 1fr)' },
}));

function Status({ call: { state, status, error, result } }: { call: ReportedCall }): ReactElement {
  if (state !== 'done')
    return <Badge status={state === 'held' || state === 'pending' ? 'warning' : 'neutral'}>{state}</Badge>;
  if (status === undefined || status >= 300 || error) return <Badge status="negative">{status ?? 'failed'}</Badge>;
  const count = result?.errors?.length ?? 0;
  if (count === 0) return <Badge status="positive">{status}</Badge>;
  return <Badge status="warning">{`${status}, with ${count === 1 ? 'an error' : 'errors'}`}</Badge>;
}

interface CallProps {
  call: ReportedCall;
  explanation: Explanation | undefined;
  explain: (path: string) => void;
}

function CallEntry({ call, explanation, explain }: CallProps): ReactElement {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <Entry open={isOpen}>
      <summary
        onClick={(event) => {
          // React opens it, so that its content is there as it opens.
          event.preventDefault();
          setIsOpen(!isOpen);
        }}
      >
        <span>
          <strong>{call.operationName ?? '(anonymous)'}</strong> <Muted>{call.type}</Muted>{' '}
          {call.ignored.length > 0 && <Badge status="warning">{`${call.ignored.length} ignored`}</Badge>}
        </span>
        <span>{call.step}</span>
        <span>
          <Status call={call} />
        </span>
        <code>{Object.keys(call.variables).length > 0 && shortened(JSON.stringify(call.variables))}</code>
      </summary>
      {isOpen && (
        <Details>
          <div>
            {call.ignored.length > 0 && (
              <>
                <Muted>Ignored</Muted>
                {call.ignored.map((sentence) => (
                  <pre key={sentence}>{sentence}</pre>
                ))}
              </>
            )}
            <Muted>Query</Muted>
            <pre>{call.query.trim()}</pre>
            {Object.keys(call.variables).length > 0 && (
              <>
                <Muted>Variables</Muted>
                <pre>{shortened(JSON.stringify(call.variables, null, 2))}</pre>
              </>
            )}
          </div>
          <div>
            <Muted>Result{call.result?.data && '. Click a value to see where it came from.'}</Muted>
            <pre>
              {call.error ??
                (call.result ? <Json value={call.result} path={[]} chosen={explanation} choose={explain} /> : 'None.')}
            </pre>
          </div>
        </Details>
      )}
    </Entry>
  );
}

/** Newest first, so that what a click caused is in sight. React renders all of it as text. */
export function Calls({
  report: { calls, steps, explanation },
  filter,
  explain,
}: {
  report: Report;
  filter: string;
  explain: (call: number, path: string) => void;
}): ReactElement {
  const words = filter.toLowerCase().split(/\s+/);
  const shown = calls.filter(({ operationName, type, step, status, state, variables }) => {
    const text = [operationName, type, step, status ?? state, JSON.stringify(variables)].join(' ').toLowerCase();
    return words.every((word) => text.includes(word));
  });
  return (
    <List aria-label="Calls">
      <Header>
        <span />
        <span>Operation</span>
        <span>{(steps.length > 0 || calls.some(({ step }) => step)) && 'Step'}</span>
        <span>Status</span>
        <span>Variables</span>
      </Header>
      {shown.length === 0 && (
        <Muted style={{ padding: '0 37px' }}>
          {calls.length === 0 ? 'No calls yet.' : 'No call matches the filter.'}
        </Muted>
      )}
      {shown.reverse().map((call) => (
        <CallEntry
          key={call.number}
          call={call}
          explanation={explanation?.call === call.number ? explanation : undefined}
          explain={(path) => explain(call.number, path)}
        />
      ))}
    </List>
  );
}
