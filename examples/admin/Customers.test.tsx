import { composeStories, setProjectAnnotations } from '@storybook/react';
import { render, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { createAmarillo } from 'amarillo';
import { MockedAmarilloProvider } from 'amarillo/react';
import * as addon from 'amarillo/storybook';
import { Customers } from './Customers';
import * as stories from './Customers.stories';
import { admin } from './graph';

const names = () => screen.getAllByRole('rowheader').map((cell) => cell.textContent);
let amarillo;

async function click(name) {
  await userEvent.click(screen.getByRole('button', { name }));
  await amarillo.settled();
}

describe('with a schema and no mocks', () => {
  beforeEach(async () => {
    amarillo = createAmarillo({ graph: admin, realistic: true });
    render(
      <MockedAmarilloProvider amarillo={amarillo}>
        <Customers />
      </MockedAmarilloProvider>,
    );
    await amarillo.settled();
  });

  test('the table sorts, pages and filters', async () => {
    await click('Name');
    const first = names();
    await click('Next');
    expect(new Set([...first, ...names()]).size).toBe(10);
    expect([...first, ...names()]).toEqual([...first, ...names()].sort((a, b) => a.localeCompare(b)));

    await userEvent.selectOptions(screen.getByLabelText('Show'), 'PRO');
    await amarillo.settled();
    expect(screen.getAllByRole('cell', { name: 'PRO' })).toHaveLength(names().length);
  });

  test('a customer can be added, edited and deleted', async () => {
    await userEvent.type(screen.getByLabelText('Name'), 'Tea');
    await userEvent.type(screen.getByLabelText('Email'), 'tea@example.com');
    await click('Save');
    expect(screen.getByRole('status')).toHaveTextContent('26 customers, page 1 of 6');

    await click('Edit Tea');
    await userEvent.type(screen.getByLabelText('Name'), 'house');
    await click('Save');
    expect(names()[0]).toBe('Teahouse');

    await click('Delete Teahouse');
    expect(names()).not.toContain('Teahouse');
    expect(screen.getByRole('status')).toHaveTextContent('25 customers');
  });

  test('a stub makes a save fail, and nothing changes', async () => {
    const before = names();
    amarillo.stub('UpdateCustomer', { data: { result: { errors: ['That name is taken.'] } } });
    await click(`Edit ${before[0]}`);
    await userEvent.type(screen.getByLabelText('Name'), '!');
    await click('Save');
    expect(screen.getByRole('alert')).toHaveTextContent('That name is taken.');

    await amarillo.step();
    expect(names()).toEqual(before);
  });
});

test.each([
  ['Working', '25 customers'],
  ['NoCustomers', '0 customers'],
])('the story %s shows its state', async (name, text) => {
  setProjectAnnotations([addon]);
  const Story = composeStories(stories)[name];
  render(<Story />);

  expect(await screen.findByRole('status')).toHaveTextContent(text);
});
