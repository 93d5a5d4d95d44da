import './demoDom';
import { fireEvent, render, screen } from '@testing-library/react';
import { createAmarillo } from 'amarillo';
import { MockedAmarilloProvider } from 'amarillo/react';
import { Customers } from './admin/Customers';
import { admin } from './admin/graph';
import { Shop } from './shop/Shop';

function print(title: string) {
  const texts = (root: ParentNode, selector: string) =>
    [...root.querySelectorAll(selector)].map((node) => node.textContent).join(', ');
  const products = [...document.querySelectorAll('.shelf li')].map(
    (card) => `${texts(card, 'h3')} (${texts(card, '.stock')})`,
  );
  console.log(`${title}
  Shelf: ${products.join(', ')}
  Cart:  ${texts(document, '.cart li > :first-child, .cart .price, .cart .empty')}
  Order: ${texts(document, '.order strong')}
`);
}

async function showShop() {
  const amarillo = createAmarillo({ graph: 'shop' });
  const { unmount } = render(
    <MockedAmarilloProvider amarillo={amarillo}>
      <Shop />
    </MockedAmarilloProvider>,
  );
  await amarillo.settled();
  print('The base state');

  fireEvent.click(screen.getByRole('button', { name: 'Add Teapot to cart' }));
  await amarillo.waitFor('AddToCart');
  print('After a click on "Add to cart"');

  do {
    await amarillo.step();
    print(
      amarillo.cursor() === -1
        ? 'After step(): round to the base, and the cart is kept'
        : `After step(): delta ${amarillo.cursor()}`,
    );
  } while (amarillo.cursor() !== -1);
  unmount();
}

async function showAdmin() {
  const amarillo = createAmarillo({ graph: admin, database: true });
  const { unmount } = render(
    <MockedAmarilloProvider amarillo={amarillo}>
      <Customers />
    </MockedAmarilloProvider>,
  );
  async function printTable(title: string) {
    await amarillo.settled();
    const rows = [...document.querySelectorAll('tbody tr')].map((row) =>
      [...row.children]
        .slice(0, 4)
        .map((cell) => cell.textContent.padEnd(31))
        .join('')
        .trim(),
    );
    console.log([`${title}: ${screen.getByRole('status').textContent}`, ...rows].join('\n  ') + '\n');
  }
  const click = (name: string) => fireEvent.click(screen.getByRole('button', { name }));
  const fill = (label: string, value: string) => fireEvent.change(screen.getByLabelText(label), { target: { value } });

  await printTable('An admin table, from a schema and nothing else');
  click('Name');
  await printTable('Sorted by name');
  fill('Show', 'PRO');
  await printTable('Only the PRO plan');
  fill('Name', 'Aa Teahouse');
  fill('Email', 'tea@example.com');
  fill('Plan', 'PRO');
  click('Save');
  await printTable('After "Save"');
  click('Delete Aa Teahouse');
  await printTable('After "Delete"');
  unmount();
}

void showShop().then(showAdmin);
