// The manager supplies React as a global, and has no automatic JSX runtime.
import React from 'react';
import { AddonPanel } from 'storybook/internal/components';
import { DOCS_RENDERED, STORY_CHANGED, STORY_RENDERED } from 'storybook/internal/core-events';
import { addons, types } from 'storybook/manager-api';
import { Panel, PanelTitle } from './panel/Panel';
import { ADDON_ID, type Choices, CHOICES, type Report, REPORT_EVENT } from './protocol';

addons.register(ADDON_ID, (api) => {
  let shown: Choices | undefined;
  // Here and not in the panel, which may be hidden.
  function showInUrl(choices: Choices): void {
    shown = choices;
    const query = Object.fromEntries(CHOICES.map((name) => [name, choices[name] ?? null]));
    const inUrl = new URLSearchParams(location.search);
    if (CHOICES.some((name) => inUrl.get(name) !== query[name] || (api.getQueryParam(name) ?? null) !== query[name]))
      api.applyQueryParams(query, { replace: true });
  }
  api.on(REPORT_EVENT, (text: string) => {
    const { storyId, choices } = JSON.parse(text) as Report;
    if (storyId === api.getUrlState().storyId) showInUrl(choices);
  });
  api.on(STORY_CHANGED, () => showInUrl({}));
  // While the story changes, Storybook writes the address again from parameters that are out of date.
  for (const event of [STORY_RENDERED, DOCS_RENDERED]) api.on(event, () => shown && showInUrl(shown));

  addons.add(`${ADDON_ID}/panel`, {
    type: types.PANEL,
    title: () => <PanelTitle />,
    paramKey: ADDON_ID,
    match: ({ viewMode }) => viewMode === 'story',
    render: ({ active = false }) => (
      <AddonPanel active={active}>
        <Panel />
      </AddonPanel>
    ),
  });
});
