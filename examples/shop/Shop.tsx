import { CartPanel } from './CartPanel';
import { OrderStatus } from './OrderStatus';
import { Shelf } from './Shelf';

export function Shop() {
  return (
    <div className="shop">
      <header>
        <h1>The Tea Shelf</h1>
        <span>Everything for a proper cup</span>
      </header>
      <main>
        <Shelf />
      </main>
      <aside>
        <CartPanel />
        <OrderStatus id="1001" />
      </aside>
    </div>
  );
}
