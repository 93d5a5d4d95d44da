import React, { type ReactElement, useState } from 'react';
import { Badge } from 'storybook/internal/components';
import { styled } from 'storybook/theming';
import type { Explanation, Report, ReportedCall } from '../protocol';
import { Json } from './Json';
import { mutedColor, NARROW } from './style';

const List = styled.section({ flex: 1, minWidth: 0, overflowY: 'auto' });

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
  [NARROW]: { gridTemplateColumns: 'minmax(0, 1fr)' },
}));

const Source = styled.p(({ theme }) => ({
  margin: '8px 0 0',
  paddingLeft: 8,
  whiteSpace: 'pre-wrap',
  overflowWrap: 'anywhere',
  borderLeft: `3px solid ${theme.color.secondary}`,
}));

const Muted = styled.span(({ theme }) => ({ color: mutedColor(theme) }));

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
          <strong>{call.operationName ?? '(anonymous)'}</strong> <Muted>{call.type}</Muted>
        </span>
        <span>{call.step}</span>
        <span>
          <Status call={call} />
        </span>
        <code>{Object.keys(call.variables).length > 0 && JSON.stringify(call.variables)}</code>
      </summary>
      {isOpen && (
        <Details>
          <div>
            <Muted>Variables</Muted>
            <pre>{JSON.stringify(call.variables, null, 2)}</pre>
            {explanation && <Source role="status">{explanation.text}</Source>}
          </div>
          <div>
            <Muted>Result{call.result?.data && '. Click a value to see where it came from.'}</Muted>
            <pre>
              {call.error ??
                (call.result ? (
                  <Json value={call.result} path={[]} chosen={explanation?.path} choose={explain} />
                ) : (
                  'None.'
                ))}
            </pre>
          </div>
        </Details>
      )}
    </Entry>
  );
}

/** Newest first, so that what a click caused is in sight. React renders all of it as text. */
export function Calls({
  report: { calls, explanation },
  explain,
}: {
  report: Report;
  explain: (call: number, path: string) => void;
}): ReactElement {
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
