import React, { type ReactElement, useEffect, useState } from 'react';
import { Button } from 'storybook/internal/components';
import { styled } from 'storybook/theming';
import type { Command, Report } from '../protocol';
import { Calls } from './Calls';
import { Muted, TextInput, ViewButton } from './style';
import { Tables } from './Tables';

const Column = styled.div({ display: 'flex', flexDirection: 'column', flex: 1, minWidth: 0, minHeight: 0 });

const Bar = styled.div(({ theme }) => ({
  display: 'flex',
  flex: 'none',
  flexWrap: 'wrap',
  alignItems: 'center',
  gap: 4,
  maxHeight: '35%',
  padding: '4px 15px',
  overflowY: 'auto',
  borderBottom: `1px solid ${theme.appBorderColor}`,
}));

/** The calls, or one of the tables. */
export function Views({ report, send }: { report: Report; send: (command: Command) => void }): ReactElement {
  const [filter, setFilter] = useState('');
  const [open, setOpen] = useState<string>();
  const { tables = [], calls } = report;
  const table = tables.find(({ name }) => name === open)?.name;
  const isReported = report.table?.name === table;
  // The story may have started over, and forgotten which table is open.
  useEffect(() => void (isReported || send({ type: 'table', name: table })), [isReported, table, send]);
  return (
    <Column>
      <Bar>
        <ViewButton aria-pressed={table === undefined} onClick={() => setOpen(undefined)}>
          Calls <Muted>{calls.length}</Muted>
        </ViewButton>
        {tables.length > 0 && <Muted style={{ marginLeft: 8 }}>Tables:</Muted>}
        {tables.map(({ name, count }) => (
          <ViewButton key={name} aria-pressed={name === table} onClick={() => setOpen(name)}>
            {name} <Muted>{count}</Muted>
          </ViewButton>
        ))}
        {table === undefined && (
          <span style={{ display: 'flex', gap: 6, marginLeft: 'auto' }}>
            <TextInput
              type="search"
              aria-label="Filter calls"
              placeholder="Filter"
              value={filter}
              onChange={({ target }) => setFilter(target.value)}
            />
            <Button ariaLabel={false} disabled={calls.length === 0} onClick={() => send({ type: 'clear' })}>
              Clear
            </Button>
          </span>
        )}
      </Bar>
      {table === undefined ? (
        <Calls report={report} filter={filter} explain={(call, path) => send({ type: 'explain', call, path })} />
      ) : (
        <Tables report={report} />
      )}
    </Column>
  );
}
