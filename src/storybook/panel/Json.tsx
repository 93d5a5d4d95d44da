import React, { Fragment, type ReactElement } from 'react';
import { styled } from 'storybook/theming';
import type { Explanation } from '../protocol';
import { shortened, Value } from './Value';

const Choice = styled.button(({ theme }) => ({
  all: 'unset',
  cursor: 'pointer',
  color: theme.color.secondary,
  '&:hover, &:focus-visible, &[aria-pressed=true]': { textDecoration: 'underline' },
}));

const Source = styled.span(({ theme }) => ({
  display: 'block',
  margin: '4px 0',
  padding: '4px 8px',
  scrollMargin: 8,
  fontFamily: theme.typography.fonts.base,
  background: theme.background.content,
  borderLeft: `3px solid ${theme.color.secondary}`,
}));

const bringIntoView = (element: HTMLElement | null): void => element?.scrollIntoView({ block: 'nearest' });

interface Props {
  value: unknown;
  path: (string | number)[];
  /** What follows it on its line. */
  comma?: string;
  chosen: Explanation | undefined;
  choose: (path: string) => void;
}

/** A result as indented JSON, in which each value of its data can be clicked for its source. */
export function Json({ value, path, comma = '', ...choice }: Props): ReactElement {
  const entries: [string, unknown][] = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  if (entries.length === 0) {
    const inData = path.slice(1).join('.');
    const [shown, isChosen] = [<Value value={value} isQuoted />, choice.chosen?.path === inData];
    if (path[0] !== 'data' || inData === '')
      return (
        <>
          {shown}
          {comma}
        </>
      );
    return (
      <>
        <Choice aria-pressed={isChosen} onClick={() => choice.choose(inData)}>
          {shown}
        </Choice>
        {comma}
        {isChosen && (
          <Source role="status" ref={bringIntoView} style={{ marginLeft: `${2 * path.length}ch` }}>
            {shortened(choice.chosen!.text)}
          </Source>
        )}
      </>
    );
  }
  const isList = Array.isArray(value);
  const indent = `\n${'  '.repeat(path.length)}`;
  return (
    <>
      {isList ? '[' : '{'}
      {entries.map(([key, item], index) => (
        <Fragment key={key}>
          {`${indent}  ${isList ? '' : `${JSON.stringify(key)}: `}`}
          <Json value={item} path={[...path, key]} comma={index < entries.length - 1 ? ',' : ''} {...choice} />
        </Fragment>
      ))}
      {`${indent}${isList ? ']' : '}'}${comma}`}
    </>
  );
}
