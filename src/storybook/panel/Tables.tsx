import React, { type ReactElement } from 'react';
import { styled } from 'storybook/theming';
import type { Report } from '../protocol';
import { Muted, mutedColor } from './style';
import { shortened, Value } from './Value';

const Scroller = styled.section({ flex: 1, minHeight: 0, overflow: 'auto' });

const Grid = styled.table(({ theme }) => ({
  minWidth: '100%',
  borderSpacing: 0,
  'th, td': {
    maxWidth: 260,
    padding: '5px 15px',
    overflow: 'hidden',
    textAlign: 'left',
    textOverflow: 'ellipsis',
    whiteSpace: 'nowrap',
    borderBottom: `1px solid ${theme.appBorderColor}`,
  },
  th: { position: 'sticky', top: 0, color: mutedColor(theme), background: theme.background.content },
  'tr[title] td': { background: theme.background.hoverable },
  'tr[title] td:first-of-type': { boxShadow: `inset 3px 0 ${theme.color.secondary}` },
}));

const Note = styled(Muted)({ display: 'block', padding: '8px 15px' });

/** The rows of the table that is open. React renders all of it as text. */
export function Tables({ report: { table, tables = [] } }: { report: Report }): ReactElement {
  const count = tables.find(({ name }) => name === table?.name)?.count ?? 0;
  return (
    <Scroller aria-label="Rows">
      {table && (
        <Grid aria-label={table.name}>
          <thead>
            <tr>
              {table.columns.map((name) => (
                <th key={name}>{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {table.rows.map(({ cells, isChanged }, row) => (
              <tr key={row} title={isChanged ? 'Changed since the story began' : undefined}>
                {cells.map((cell, column) => (
                  <td key={column} title={typeof cell === 'string' && cell.length > 30 ? shortened(cell) : undefined}>
                    {cell === null ? <Muted>null</Muted> : <Value value={cell} isQuoted={false} />}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </Grid>
      )}
      {table && count === 0 && <Note>It has no rows.</Note>}
      {table && count > table.rows.length && <Note>And {count - table.rows.length} more rows.</Note>}
    </Scroller>
  );
}
