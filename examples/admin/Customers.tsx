import { useQuery } from '@apollo/client/react';
import { useState } from 'react';
import { CustomerForm } from './CustomerForm';
import { CustomerRow } from './CustomerRow';
import { type Customer, CUSTOMERS, PLANS } from './operations';

export function Customers() {
  const [view, setView] = useState<{ page: number; plan?: string; search?: string; orderBy?: string }>({ page: 1 });
  const [form, setForm] = useState<{ key: number; customer?: Customer }>({ key: 0 });
  const { data, previousData, error, refetch } = useQuery(CUSTOMERS, { variables: view, fetchPolicy: 'network-only' });
  const { customers, employees = [], tags = [] } = data ?? previousData ?? {};
  const show = (change: Partial<typeof view>) => setView({ ...view, page: 1, ...change });
  const edit = (customer?: Customer) => setForm({ key: form.key + 1, customer });

  if (error) return <p role="alert">{error.message}</p>;
  if (!customers) return <p>Loading customers…</p>;
  return (
    <main className="admin">
      <header>
        <h1>Customers</h1>
        <input
          type="search"
          aria-label="Search"
          placeholder="Search"
          onChange={({ target }) => show({ search: target.value })}
        />
        <select aria-label="Show" onChange={({ target }) => show({ plan: target.value || undefined })}>
          <option value="">All plans</option>
          {PLANS.map((plan) => (
            <option key={plan}>{plan}</option>
          ))}
        </select>
      </header>
      <table>
        <thead>
          <tr>
            <th aria-sort={view.orderBy ? (view.orderBy === 'NAME_ASC' ? 'ascending' : 'descending') : 'none'}>
              <button onClick={() => show({ orderBy: view.orderBy === 'NAME_ASC' ? 'NAME_DESC' : 'NAME_ASC' })}>
                Name
              </button>
            </th>
            <th>Email</th>
            <th>Plan</th>
            <th>Manager</th>
            <th>Tags</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {customers.items.map((customer) => (
            <CustomerRow key={customer.id} customer={customer} tags={tags} onEdit={() => edit(customer)} />
          ))}
        </tbody>
      </table>
      <nav>
        <span role="status">
          {customers.totalCount} customers, page {view.page} of {Math.max(1, customers.totalPages)}
        </span>
        <button disabled={view.page <= 1} onClick={() => show({ page: view.page - 1 })}>
          Previous
        </button>
        <button disabled={view.page >= customers.totalPages} onClick={() => show({ page: view.page + 1 })}>
          Next
        </button>
      </nav>
      <CustomerForm
        key={form.key}
        customer={form.customer}
        employees={employees}
        onSaved={() => {
          edit(undefined);
          void refetch();
        }}
      />
    </main>
  );
}
