import { useQuery, useSubscription } from '@apollo/client/react';
import { ORDER, ORDER_CHANGED } from './operations';
import { Failure, Loading } from './parts';

const STAGES = { PLACED: 'Placed', SHIPPED: 'Shipped', DELIVERED: 'Delivered' };

export function OrderStatus({ id }: { id: string }) {
  const { data, error } = useQuery(ORDER, { variables: { id } });
  // Each event updates the order in the cache, and so the query above.
  useSubscription(ORDER_CHANGED, { variables: { orderId: id } });
  const order = data?.order;

  return (
    <section className="card order" aria-label={`Order ${id}`}>
      <h2>{`Order ${id}`}</h2>
      {error && <Failure error={error} />}
      {!error && !data && <Loading what="your order" />}
      {order === null && <p className="empty">There is no such order.</p>}
      {order && (
        <>
          <p>{order.products.map(({ name }) => name).join(', ')}</p>
          <progress max={3} value={Object.keys(STAGES).indexOf(order.status) + 1} />
          <strong>{STAGES[order.status]}</strong>
        </>
      )}
    </section>
  );
}
