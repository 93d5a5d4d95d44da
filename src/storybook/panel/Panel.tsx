import React, { type ReactElement } from 'react';
import { Badge, EmptyTabContent } from 'storybook/internal/components';
import { styled } from 'storybook/theming';
import { Steps } from './Steps';
import { NARROW } from './style';
import { Toolbar } from './Toolbar';
import { useReport } from './useReport';
import { Views } from './Views';

const Layout = styled.div(({ theme }) => ({
  display: 'flex',
  flexDirection: 'column',
  // It fills the panel, so that only the calls scroll.
  position: 'absolute',
  inset: 0,
  containerType: 'inline-size',
  fontSize: theme.typography.size.s2 - 1,
}));

const Problems = styled.div({ flex: 'none', maxHeight: '35%', overflowY: 'auto' });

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

const Columns = styled.div({ display: 'flex', flex: 1, minHeight: 0, [NARROW]: { flexDirection: 'column' } });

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
      {!report.hasFailed && <Toolbar report={report} send={send} />}
      <Problems style={report.hasFailed ? { maxHeight: '100%' } : undefined}>
        {report.problems.map((problem, index) => (
          <Problem key={index} role="alert">
            {problem}
          </Problem>
        ))}
      </Problems>
      <Columns>
        {report.steps.length > 0 && <Steps report={report} goTo={(step) => send({ type: 'goTo', step })} />}
        {!report.hasFailed && <Views key={report.storyId} report={report} send={send} />}
      </Columns>
    </Layout>
  );
}
