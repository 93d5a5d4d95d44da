import { gql, type TypedDocumentNode } from '@apollo/client';

export const PLANS = ['FREE', 'PRO', 'TEAM'];

/** As with any server, the cache must be told that a shorter list of tags is the whole of them. */
export const typePolicies = { Customer: { fields: { tags: { merge: false } } } };

export interface CustomerInput {
  name: string;
  email: string;
  plan: string;
  managerId: string | null;
}

export interface Named {
  id: string;
  name: string;
}

export interface Customer extends Named {
  email: string;
  plan: string;
  avatarUrl: string;
  status: 'ACTIVE' | 'SUSPENDED';
  manager: Named | null;
  tags: Named[];
}

export const CUSTOMERS: TypedDocumentNode<
  { customers: { items: Customer[]; totalCount: number; totalPages: number }; employees: Named[]; tags: Named[] },
  { page: number; plan?: string; search?: string; orderBy?: string }
> = gql`
  query Customers($page: Int!, $plan: Plan, $search: String, $orderBy: CustomerOrder) {
    customers(page: $page, perPage: 5, plan: $plan, search: $search, orderBy: $orderBy) {
      items {
        id
        name
        email
        plan
        avatarUrl
        status
        manager {
          id
          name
        }
        tags {
          id
          name
        }
      }
      totalCount
      totalPages
    }
    employees {
      id
      name
    }
    tags {
      id
      name
    }
  }
`;

type Saved = { result: { errors: string[] } };

export const CREATE_CUSTOMER: TypedDocumentNode<Saved, { input: CustomerInput }> = gql`
  mutation CreateCustomer($input: CustomerInput!) {
    result: createCustomer(input: $input) {
      errors
    }
  }
`;

export const UPDATE_CUSTOMER: TypedDocumentNode<Saved, { id: string; input: CustomerInput }> = gql`
  mutation UpdateCustomer($id: ID!, $input: CustomerInput!) {
    result: updateCustomer(id: $id, input: $input) {
      errors
    }
  }
`;

export const DELETE_CUSTOMER: TypedDocumentNode<Saved, { id: string }> = gql`
  mutation DeleteCustomer($id: ID!) {
    result: deleteCustomer(id: $id) {
      errors
    }
  }
`;

export const SUSPEND_CUSTOMER: TypedDocumentNode<unknown, { id: string }> = gql`
  mutation SuspendCustomer($id: ID!) {
    suspendCustomer(id: $id) {
      customer {
        id
        status
      }
    }
  }
`;

export const ACTIVATE_CUSTOMER: TypedDocumentNode<unknown, { id: string }> = gql`
  mutation ActivateCustomer($id: ID!) {
    activateCustomer(id: $id) {
      customer {
        id
        status
      }
    }
  }
`;

export const ADD_TAG: TypedDocumentNode<unknown, { id: string; tagId: string }> = gql`
  mutation AddTag($id: ID!, $tagId: ID!) {
    addTagToCustomer(customerId: $id, tagId: $tagId) {
      customer {
        id
        tags {
          id
          name
        }
      }
    }
  }
`;

export const REMOVE_TAG: TypedDocumentNode<unknown, { id: string; tagId: string }> = gql`
  mutation RemoveTag($id: ID!, $tagId: ID!) {
    removeTagFromCustomer(customerId: $id, tagId: $tagId) {
      customer {
        id
        tags {
          id
          name
        }
      }
    }
  }
`;

export const CUSTOMER_CREATED: TypedDocumentNode<{ customerCreated: Named }, Record<string, never>> = gql`
  subscription CustomerCreated {
    customerCreated {
      id
      name
    }
  }
`;
