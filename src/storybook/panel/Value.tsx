import React, { type ReactElement } from 'react';
import { styled } from 'storybook/theming';

const Thumbnail = styled.img({
  width: 16,
  height: 16,
  marginRight: 5,
  borderRadius: 3,
  objectFit: 'cover',
  verticalAlign: 'text-bottom',
});

const INLINE_FILE = /^data:([\w.+/-]*)[^,]{0,40},.{40}/s;

/** A text with each inline file in it cut down to its type. */
export function shortened(text: string): string {
  return text.replace(/\bdata:([\w.+/-]*)[^,"\s]{0,40},[^"\s]{40,}/g, 'data:$1…');
}

/** A value on one line. An inline image shows as itself and its type. */
export function Value({ value, isQuoted }: { value: unknown; isQuoted: boolean }): ReactElement {
  const [, type] = (typeof value === 'string' && INLINE_FILE.exec(value)) || [];
  const text = type === undefined ? value : `data:${type}…`;
  return (
    <>
      {type?.startsWith('image/') && <Thumbnail src={value as string} alt="" />}
      {typeof text === 'string' && !isQuoted ? text : JSON.stringify(text)}
    </>
  );
}
