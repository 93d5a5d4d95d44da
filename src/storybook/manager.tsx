// The manager supplies React as a global, and has no automatic JSX runtime.
import React from 'react';
import { AddonPanel } from 'storybook/internal/components';
import { addons, types } from 'storybook/manager-api';
import { Panel, PanelTitle } from './panel/Panel';
import { ADDON_ID } from './protocol';

addons.register(ADDON_ID, () => {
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
