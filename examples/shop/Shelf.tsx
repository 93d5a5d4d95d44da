import { useMutation, useQuery } from '@apollo/client/react';
import { ADD_TO_CART, PRODUCTS } from './operations';
import { Failure, Loading, Picture, Price, Stock } from './parts';

export function Shelf() {
  const { data, error, refetch } = useQuery(PRODUCTS);
  const [addToCart, adding] = useMutation(ADD_TO_CART);

  if (error) return <Failure error={error} retry={() => refetch()} />;
  if (!data) return <Loading what="products" />;
  if (data.products.length === 0) return <p className="empty">Nothing on the shelf yet.</p>;

  return (
    <section aria-label="Shelf">
      {adding.error && <Failure error={adding.error} />}
      <ul className="shelf">
        {data.products.map(({ id, name, description, price, stock }) => (
          <li key={id} className="card">
            <Picture name={name} />
            <h3>{name}</h3>
            <p>{description}</p>
            <div className="row">
              <Price cents={price} />
              <Stock count={stock} />
            </div>
            <button
              aria-label={`Add ${name} to cart`}
              disabled={stock === 0}
              onClick={() => void addToCart({ variables: { productId: id } }).catch(() => {})}
            >
              Add to cart
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
