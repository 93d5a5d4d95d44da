import { useCallback, useEffect, useState } from 'react';
import { useChannel, useStorybookState } from 'storybook/manager-api';
import { type Command, COMMAND_EVENT, type Report, REPORT_EVENT } from '../protocol';

/** The current story's latest report, and the way to send it a command. */
export function useReport(): [Report | undefined, (command: Command) => void] {
  const { storyId } = useStorybookState();
  const [report, setReport] = useState<Report>();
  const emit = useChannel({ [REPORT_EVENT]: (text: string) => setReport(JSON.parse(text) as Report) });
  const send = useCallback((command: Command) => emit(COMMAND_EVENT, { ...command, storyId }), [emit, storyId]);
  // The story may have rendered before the panel did.
  useEffect(() => send({ type: 'report' }), [send]);
  return [report?.storyId === storyId ? report : undefined, send];
}
