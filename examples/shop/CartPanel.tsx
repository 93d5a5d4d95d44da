import { useMutation, useQuery } from '@apollo/client/react';
import { type Cart, CART, CHANGE_QUANTITY, REMOVE_FROM_CART } from './operations';
import { Failure, Loading, Price } from './parts';

export function CartPanel() {
  const { data, error } = useQuery(CART);

  return (
    <section className="card cart" aria-label="Cart">
      <h2>Your cart</h2>
      {error ? <Failure error={error} /> : data ? <Lines cart={data.cart} /> : <Loading what="your cart" />}
    </section>
  );
}

function Lines({ cart }: { cart: Cart }) {
  const [changeQuantity, changing] = useMutation(CHANGE_QUANTITY);
  const [removeFromCart, removing] = useMutation(REMOVE_FROM_CART);
  const error = changing.error ?? removing.error;

  function setQuantity(line: Cart['lines'][number], quantity: number) {
    const lines = cart.lines.map((each) => (each === line ? { ...each, quantity } : each));
    const total = cart.total + (quantity - line.quantity) * line.product.price;
    const saving =
      quantity === 0
        ? removeFromCart({ variables: { lineId: line.id } })
        : changeQuantity({
            variables: { lineId: line.id, quantity },
            optimisticResponse: { changeQuantity: { ...cart, lines, total } },
          });
    // A failure shows through `error`.
    saving.catch(() => {});
  }

  if (cart.lines.length === 0) return <p className="empty">Your cart is empty.</p>;
  return (
    <>
      {error && <Failure error={error} />}
      <ul>
        {cart.lines.map((line) => (
          <li key={line.id} className="row">
            <span>{`${line.quantity} × ${line.product.name}`}</span>
            <span className="stepper">
              <button aria-label={`One less ${line.product.name}`} onClick={() => setQuantity(line, line.quantity - 1)}>
                −
              </button>
              <button aria-label={`One more ${line.product.name}`} onClick={() => setQuantity(line, line.quantity + 1)}>
                +
              </button>
            </span>
          </li>
        ))}
      </ul>
      <p className="row total">
        <span>Total</span>
        <Price cents={cart.total} />
      </p>
    </>
  );
}
