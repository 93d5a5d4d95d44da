import { useMutation } from '@apollo/client/react';
import { useState } from 'react';
import { CREATE_CUSTOMER, type Customer, type Named, PLANS, UPDATE_CUSTOMER } from './operations';

interface Props {
  customer?: Customer;
  employees: Named[];
  onSaved: () => void;
}

/** Edits a customer, or adds one. */
export function CustomerForm({ customer, employees, onSaved }: Props) {
  const [values, setValues] = useState({
    name: customer?.name ?? '',
    email: customer?.email ?? '',
    plan: customer?.plan ?? 'FREE',
    managerId: customer?.manager?.id ?? '',
  });
  const [errors, setErrors] = useState<string[]>([]);
  const [create] = useMutation(CREATE_CUSTOMER);
  const [update] = useMutation(UPDATE_CUSTOMER);

  async function save() {
    const input = { ...values, managerId: values.managerId || null };
    const { data } = await (customer
      ? update({ variables: { id: customer.id, input } })
      : create({ variables: { input } }));
    if (data?.result.errors.length) setErrors(data.result.errors);
    else onSaved();
  }
  const bind = (name: keyof typeof values) => ({
    value: values[name],
    onChange: ({ target }: { target: { value: string } }) => setValues({ ...values, [name]: target.value }),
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
      <label>
        Manager{' '}
        <select {...bind('managerId')}>
          <option value="">Nobody</option>
          {employees.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
      </label>
      <button>Save</button>
      {errors.length > 0 && <p role="alert">{errors.join(' ')}</p>}
    </form>
  );
}
