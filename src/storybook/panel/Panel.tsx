import React, { type ReactElement } from 'react';
import { Badge, Button, EmptyTabContent, Form } from 'storybook/internal/components';
import { styled } from 'storybook/theming';
import type { Mode } from '../protocol';
import { Calls } from './Calls';
import { Steps } from './Steps';
import { useReport } from './useReport';

const Layout = styled.div(({ theme }) => ({
  display: 'flex',
  flexDirection: 'column',
  minHeight: '100%',
  fontSize: theme.typography.size.s2 - 1,
}));

const Toolbar = styled.div(({ theme }) => ({
  position: 'sticky',
  top: 0,
  zIndex: 1,
  display: 'flex',
  flexWrap: 'wrap',
  alignItems: 'center',
  gap: 8,
  padding: '6px 15px',
  background: theme.background.app,
  borderBottom: `1px solid ${theme.appBorderColor}`,
}));

const Switch = styled.label({ display: 'flex', alignItems: 'center', gap: 6, marginLeft: 12, cursor: 'pointer' });

const Problem = styled.pre(({ theme }) => ({
  margin: 0,
  padding: '10px 15px',
  whiteSpace: 'pre-wrap',
  overflowWrap: 'anywhere',
  fontFamily: theme.typography.fonts.mono,
  fontSize: theme.typography.size.s1,
  color: theme.color.defaultText,
  background: 'rgba(255, 68, 0, 0.12)',
  borderLeft: `3px solid ${theme.color.negative}`,
  borderBottom: `1px solid ${theme.appBorderColor}`,
}));

const Columns = styled.div({ display: 'flex', flexWrap: 'wrap', flex: 1 });

const SWITCHES: [Mode, string][] = [
  ['loading', 'Loading'],
  ['failing', 'Failing'],
];

export function PanelTitle(): ReactElement {
  const count = useReport()[0]?.problems.length ?? 0;
  return (
    <span style={{ display: 'flex', alignItems: 'center', gap: 6 }}>
      Amarillo
      {count > 0 && (
        <Badge compact status="negative">
          {count}
        </Badge>
      )}
    </span>
  );
}

export function Panel(): ReactElement {
  const [report, send] = useReport();
  if (!report) {
    return (
      <EmptyTabContent
        title="This story has no mock graph"
        description="Give it one with parameters: { amarillo: { graph: 'name' } }."
      />
    );
  }
  return (
    <Layout>
      <Toolbar>
        <Button
          ariaLabel={false}
          variant="solid"
          disabled={report.steps.length < 2}
          onClick={() => send({ type: 'next' })}
        >
          Next step
        </Button>
        <Button ariaLabel={false} onClick={() => send({ type: 'reset' })}>
          Reset
        </Button>
        {SWITCHES.map(([mode, label]) => (
          <Switch key={mode}>
            <Form.Checkbox
              checked={report.mode === mode}
              onChange={() => send({ type: 'mode', mode: report.mode === mode ? 'normal' : mode })}
            />
            {label}
          </Switch>
        ))}
      </Toolbar>
      {report.problems.map((problem, index) => (
        <Problem key={index} role="alert">
          {problem}
        </Problem>
      ))}
      <Columns>
        {report.graph !== undefined && <Steps report={report} goTo={(step) => send({ type: 'goTo', step })} />}
        <Calls calls={report.calls} />
      </Columns>
    </Layout>
  );
}
