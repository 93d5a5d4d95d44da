import type { Meta, StoryObj } from '@storybook/react-vite';
import { Customers } from './Customers';
import { admin } from './graph';
import { typePolicies } from './operations';

export default {
  title: 'Admin',
  component: Customers,
  parameters: { amarillo: { graph: admin, database: true, typePolicies } },
} satisfies Meta<typeof Customers>;

/** Pages, sorts, filters, saves, tags, suspends and deletes, with no mock. */
export const Working: StoryObj = {};

/** The controls drive the data. */
export const WithControls: StoryObj<{ customers: number; manager: string }> = {
  args: { customers: 3, manager: 'Sam Rivera' },
  parameters: {
    amarillo: ({ customers, manager }: { customers: number; manager: string }) => ({
      graph: admin,
      typePolicies,
      database: { Customer: customers, Employee: [{ name: manager }] },
    }),
  },
};

export const NoCustomers: StoryObj = { parameters: { amarillo: { edge: 'empty' } } };

export const HardText: StoryObj = { parameters: { amarillo: { edge: 'extreme' } } };
