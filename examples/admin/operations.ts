import { gql, type TypedDocumentNode } from '@apollo/client';

export const PLANS = ['FREE', 'PRO', 'TEAM'];

export interface CustomerInput {
  name: string;
  email: string;
  plan: string;
}

export interface Customer extends CustomerInput {
  id: string;
  avatarUrl: string;
}

export const CUSTOMERS: TypedDocumentNode<
  { customers: { items: Customer[]; totalCount: number; totalPages: number } },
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
      }
      totalCount
      totalPages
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
