import './demoDom';
import { fireEvent, render, screen } from '@testing-library/react';
import { createAmarillo } from 'amarillo';
import { MockedAmarilloProvider } from 'amarillo/react';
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

async function main() {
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

void main();
