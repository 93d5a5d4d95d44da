import React, { Fragment, type ReactElement } from 'react';
import { styled } from 'storybook/theming';

const Value = styled.button(({ theme }) => ({
  all: 'unset',
  cursor: 'pointer',
  color: theme.color.secondary,
  '&:hover, &:focus-visible, &[aria-pressed=true]': { textDecoration: 'underline' },
}));

interface Props {
  value: unknown;
  path: (string | number)[];
  chosen: string | undefined;
  choose: (path: string) => void;
}

/** A result as indented JSON, in which each value of its data can be clicked. */
export function Json({ value, path, ...choice }: Props): ReactElement {
  const entries: [string, unknown][] = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  if (entries.length === 0) {
    const inData = path.slice(1).join('.');
    if (path[0] !== 'data' || inData === '') return <>{JSON.stringify(value)}</>;
    return (
      <Value aria-pressed={choice.chosen === inData} onClick={() => choice.choose(inData)}>
        {JSON.stringify(value)}
      </Value>
    );
  }
  const isList = Array.isArray(value);
  const indent = `\n${'  '.repeat(path.length)}`;
  return (
    <>
      {isList ? '[' : '{'}
      {entries.map(([key, item], index) => (
        <Fragment key={key}>
          {`${index > 0 ? ',' : ''}${indent}  ${isList ? '' : `${JSON.stringify(key)}: `}`}
          <Json value={item} path={[...path, key]} {...choice} />
        </Fragment>
      ))}
      {`${indent}${isList ? ']' : '}'}`}
    </>
  );
}
