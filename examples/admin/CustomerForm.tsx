import { useMutation } from '@apollo/client/react';
import { useState } from 'react';
import { CREATE_CUSTOMER, type Customer, PLANS, UPDATE_CUSTOMER } from './operations';

/** Edits a customer, or adds one. */
export function CustomerForm({ customer, onSaved }: { customer?: Customer; onSaved: () => void }) {
  const [input, setInput] = useState({
    name: customer?.name ?? '',
    email: customer?.email ?? '',
    plan: customer?.plan ?? 'FREE',
  });
  const [errors, setErrors] = useState<string[]>([]);
  const [create] = useMutation(CREATE_CUSTOMER);
  const [update] = useMutation(UPDATE_CUSTOMER);

  async function save() {
    const { data } = await (customer
      ? update({ variables: { id: customer.id, input } })
      : create({ variables: { input } }));
    if (data?.result.errors.length) setErrors(data.result.errors);
    else onSaved();
  }
  const bind = (name: keyof typeof input) => ({
    value: input[name],
    onChange: ({ target }: { target: { value: string } }) => setInput({ ...input, [name]: target.value }),
  });

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        save().catch((error: Error) => setErrors([error.message]));
      }}
    >
      <h2>{customer ? 'Edit customer' : 'New customer'}</h2>
      <label>
        Name <input required {...bind('name')} />
      </label>
      <label>
        Email <input required type="email" {...bind('email')} />
      </label>
      <label>
        Plan{' '}
        <select {...bind('plan')}>
          {PLANS.map((plan) => (
            <option key={plan}>{plan}</option>
          ))}
        </select>
      </label>
      <button>Save</button>
      {errors.length > 0 && <p role="alert">{errors.join(' ')}</p>}
    </form>
  );
}
