import type { Meta, StoryObj } from '@storybook/react-vite';
import { Customers } from './Customers';
import { admin } from './graph';

export default {
  title: 'Admin',
  component: Customers,
  parameters: { amarillo: { graph: admin, realistic: true } },
} satisfies Meta<typeof Customers>;

/** Pages, sorts, filters, saves and deletes, with no mock. */
export const Working: StoryObj = {};

export const NoCustomers: StoryObj = { parameters: { amarillo: { edge: 'empty' } } };

export const HardText: StoryObj = { parameters: { amarillo: { edge: 'extreme' } } };
