import { useSubscription } from '@apollo/client/react';
import { CUSTOMER_CREATED } from './operations';

/** Tells of a customer that anyone has just added. */
export function NewestCustomer() {
  const { data } = useSubscription(CUSTOMER_CREATED);
  return data && <aside className="admin">{data.customerCreated.name} has joined.</aside>;
}
