import { useMutation } from '@apollo/client/react';
import {
  ACTIVATE_CUSTOMER,
  ADD_TAG,
  type Customer,
  CUSTOMERS,
  DELETE_CUSTOMER,
  type Named,
  REMOVE_TAG,
  SUSPEND_CUSTOMER,
} from './operations';

export function CustomerRow({ customer, tags, onEdit }: { customer: Customer; tags: Named[]; onEdit: () => void }) {
  const { id, name } = customer;
  const isActive = customer.status === 'ACTIVE';
  const [switchStatus] = useMutation(isActive ? SUSPEND_CUSTOMER : ACTIVATE_CUSTOMER);
  const [addTag] = useMutation(ADD_TAG);
  const [removeTag] = useMutation(REMOVE_TAG);
  const [remove] = useMutation(DELETE_CUSTOMER, { refetchQueries: [CUSTOMERS] });
  const otherTags = tags.filter((tag) => !customer.tags.some((own) => own.id === tag.id));

  return (
    <tr>
      <th scope="row">
        <img src={customer.avatarUrl} alt="" />
        {name}
      </th>
      <td>{customer.email}</td>
      <td>{customer.plan}</td>
      <td>{customer.manager?.name}</td>
      <td className="tags">
        {customer.tags.map((tag) => (
          <button
            key={tag.id}
            aria-label={`Remove ${tag.name} from ${name}`}
            onClick={() => void removeTag({ variables: { id, tagId: tag.id } })}
          >
            {tag.name} ×
          </button>
        ))}
        <select
          aria-label={`Tag ${name}`}
          value=""
          onChange={({ target }) => void addTag({ variables: { id, tagId: target.value } })}
        >
          <option value="">+</option>
          {otherTags.map((tag) => (
            <option key={tag.id} value={tag.id}>
              {tag.name}
            </option>
          ))}
        </select>
      </td>
      <td>
        <button
          aria-label={`${isActive ? 'Suspend' : 'Activate'} ${name}`}
          onClick={() => void switchStatus({ variables: { id } })}
        >
          {isActive ? 'Suspend' : 'Activate'}
        </button>
        <button aria-label={`Edit ${name}`} onClick={onEdit}>
          Edit
        </button>
        <button aria-label={`Delete ${name}`} onClick={() => void remove({ variables: { id } })}>
          Delete
        </button>
      </td>
    </tr>
  );
}
