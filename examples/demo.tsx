import './demoDom';
import { fireEvent, render, screen } from '@testing-library/react';
import { createAmarillo } from 'amarillo';
import { MockedAmarilloProvider } from 'amarillo/react';
import shop from '../mocks/shop';
import { Customers } from './admin/Customers';
import { admin } from './admin/graph';
import type { Named } from './admin/operations';
import { Shop } from './shop/Shop';

const texts = (root: ParentNode, selector: string) =>
  [...root.querySelectorAll(selector)].map((node) => node.textContent).join(', ');
const click = (name: string) => fireEvent.click(screen.getByRole('button', { name }));
const fill = (label: string, value: string) => fireEvent.change(screen.getByLabelText(label), { target: { value } });
const print = (title: string, lines: string[]) => console.log(`${[title, ...lines].join('\n  ')}\n`);

function printShop(title: string) {
  const products = [...document.querySelectorAll('.shelf li')].map(
    (card) => `${texts(card, 'h3')} (${texts(card, '.stock')})`,
  );
  print(title, [
    `Shelf: ${products.join(', ')}`,
    `Cart:  ${texts(document, '.cart li > :first-child, .cart .price, .cart .empty')}`,
    `Order: ${texts(document, '.order strong')}`,
  ]);
}

async function showDeltas() {
  console.log('1. DELTAS. A shop, whose data changes as mocks/shop.ts scripts it.\n');
  const amarillo = createAmarillo({ graph: 'shop' });
  const { unmount } = render(
    <MockedAmarilloProvider amarillo={amarillo}>
      <Shop />
    </MockedAmarilloProvider>,
  );
  await amarillo.settled();
  printShop('The base, with no delta');

  click('Add Teapot to cart');
  await amarillo.waitFor('AddToCart');
  printShop('A click on "Add to cart"');

  const names = Object.keys(shop.deltas!);
  do {
    await amarillo.step();
    const name = names[amarillo.cursor()];
    printShop(name ? `step() to "${name}"` : 'step() back to the base, which keeps the cart');
  } while (amarillo.cursor() !== -1);
  unmount();
}

function printCustomers(title: string) {
  const rows = [...document.querySelectorAll('tbody tr')].map((row) => {
    const [name, , plan, manager] = [...row.children].map((cell) => cell.textContent);
    return [name, plan, manager || '-', texts(row, '.tags button').replaceAll(' ×', '') || '-'];
  });
  const lines = [['CUSTOMER', 'PLAN', 'MANAGER', 'TAGS'], ...rows].map(
    ([name, plan, manager, tags]) => name!.padEnd(18) + plan!.padEnd(6) + manager!.padEnd(19) + tags,
  );
  print(title, [...lines, screen.getByRole('status').textContent]);
}

async function showTables() {
  console.log('2. RELATED TABLES. An admin screen, from a schema and nothing else.\n');
  const amarillo = createAmarillo({ graph: admin, database: true });
  const { unmount } = render(
    <MockedAmarilloProvider amarillo={amarillo}>
      <Customers />
    </MockedAmarilloProvider>,
  );
  const show = (title: string) => amarillo.settled().then(() => printCustomers(title));
  const [employees, tags] = [amarillo.table<Named>('Employee'), amarillo.table<Named>('Tag')];
  const [manager, tag] = [employees.all()[0]!, tags.all()[0]!];
  const namesIn = (rows: Named[]) => rows.map(({ name }) => name).join(', ');

  print('The tables that customers point at', [`Employee: ${namesIn(employees.all())}`, `Tag: ${namesIn(tags.all())}`]);
  await show('Each manager and each tag is a row of those tables');

  click('Name');
  fill('Show', 'PRO');
  await show('Sorted by name, and filtered by plan');

  fill('Name', 'Acorn Teahouse');
  fill('Email', 'tea@example.com');
  fill('Plan', 'PRO');
  fill('Manager', manager.id);
  click('Save');
  await show(`createCustomer inserts a row, with ${manager.name} as its manager`);

  fill('Tag Acorn Teahouse', tag.id);
  await show(`addTagToCustomer links it to the tag ${tag.name}`);

  employees.delete(manager.id);
  await amarillo.refetch();
  await show(`table('Employee').delete() removes ${manager.name}, whose customers now have no manager`);
  unmount();
}

void showDeltas().then(showTables);
