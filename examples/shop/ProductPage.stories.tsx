import type { Meta, StoryObj } from '@storybook/react-vite';
import { ProductPage } from './ProductPage';

const meta = {
  title: 'Product page',
  component: ProductPage,
  args: { id: '1' },
  parameters: { amarillo: { graph: 'shop' } },
} satisfies Meta<typeof ProductPage>;
export default meta;

type Story = StoryObj<typeof meta>;

export const Kettle: Story = {};

export const NoReviews: Story = {
  args: { id: '2' },
  parameters: { amarillo: { mocks: { 'Product:2': { reviews: [] } } } },
};
