import { composeStories, setProjectAnnotations } from '@storybook/react';
import { render, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { createAmarillo } from 'amarillo';
import { MockedAmarilloProvider } from 'amarillo/react';
import * as addon from 'amarillo/storybook';
import { Customers } from './Customers';
import * as stories from './Customers.stories';
import { admin } from './graph';
import { typePolicies } from './operations';

const names = () => screen.getAllByRole('rowheader').map((cell) => cell.textContent);
let amarillo;

async function click(name) {
  await userEvent.click(screen.getByRole('button', { name }));
  await amarillo.settled();
}

describe('with a schema and no mocks', () => {
  beforeEach(async () => {
    amarillo = createAmarillo({ graph: admin, database: true });
    render(
      <MockedAmarilloProvider amarillo={amarillo} typePolicies={typePolicies}>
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
    expect(screen.getByRole('status')).toHaveTextContent('27 customers, page 1 of 6');

    await click('Edit Tea');
    await userEvent.type(screen.getByLabelText('Name'), 'house');
    await click('Save');
    expect(names()[0]).toBe('Teahouse');

    await click('Delete Teahouse');
    expect(names()).not.toContain('Teahouse');
    expect(screen.getByRole('status')).toHaveTextContent('26 customers');
  });

  test("the dropdown holds a customer's manager, and another can be picked", async () => {
    const [customer] = amarillo.table('Customer').all();
    const other = amarillo.table('Employee').find(({ id }) => id !== customer.manager.id);
    await click(`Edit ${customer.name}`);
    expect(screen.getByLabelText('Manager')).toHaveDisplayValue(customer.manager.name);

    await userEvent.selectOptions(screen.getByLabelText('Manager'), other.name);
    await click('Save');
    expect(screen.getByRole('row', { name: new RegExp(`^${customer.name}`) })).toHaveTextContent(other.name);
  });

  test('a tag can be added and removed, and a customer suspended', async () => {
    const [{ id, name, tags }] = amarillo.table('Customer').all();
    const added = amarillo.table('Tag').all().at(-1);
    await userEvent.selectOptions(screen.getByLabelText(`Tag ${name}`), added.name);
    await click(`Remove ${tags[0].name} from ${name}`);
    await click(`Suspend ${name}`);

    screen.getByRole('button', { name: `Remove ${added.name} from ${name}` });
    screen.getByRole('button', { name: `Activate ${name}` });
    expect(amarillo.table('Customer').find(id)).toMatchObject({ status: 'SUSPENDED', tags: [tags[1], added] });
  });

  test('a row that the test inserts shows after refetch()', async () => {
    amarillo.table('Customer').insert({ name: 'Teahouse' });
    await amarillo.refetch();

    expect(names()[0]).toBe('Teahouse');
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
  ['Working', '26 customers'],
  ['WithControls', '3 customers'],
  ['NoCustomers', '0 customers'],
])('the story %s shows its state', async (name, text) => {
  setProjectAnnotations([addon]);
  const Story = composeStories(stories)[name];
  render(<Story />);

  expect(await screen.findByRole('status')).toHaveTextContent(text);
});
