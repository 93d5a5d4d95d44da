// The manager supplies React as a global, and has no automatic JSX runtime.
import React from 'react';
import { AddonPanel } from 'storybook/internal/components';
import { STORY_CHANGED } from 'storybook/internal/core-events';
import { addons, types } from 'storybook/manager-api';
import { Panel, PanelTitle } from './panel/Panel';
import { ADDON_ID, type Choices, CHOICES, type Report, REPORT_EVENT } from './protocol';

addons.register(ADDON_ID, (api) => {
  // Here and not in the panel, which may be hidden.
  function showInUrl(choices: Choices): void {
    const query = Object.fromEntries(CHOICES.map((name) => [name, choices[name] ?? null]));
    if (CHOICES.some((name) => (api.getQueryParam(name) ?? null) !== query[name]))
      api.applyQueryParams(query, { replace: true });
  }
  api.on(REPORT_EVENT, (text: string) => {
    const { storyId, choices } = JSON.parse(text) as Report;
    if (storyId === api.getUrlState().storyId) showInUrl(choices);
  });
  api.on(STORY_CHANGED, () => showInUrl({}));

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
