import { gql, type TypedDocumentNode, type TypePolicies } from '@apollo/client';

export interface Product {
  id: string;
  name: string;
  description: string;
  price: number;
  stock: number;
}

export interface Cart {
  id: string;
  total: number;
  lines: { id: string; quantity: number; product: Pick<Product, 'id' | 'name' | 'price'> }[];
}

export interface Order {
  id: string;
  status: 'PLACED' | 'SHIPPED' | 'DELIVERED';
}

export interface Review {
  id: string;
  stars: number;
  text: string;
}

export const PRODUCTS: TypedDocumentNode<{ products: Product[] }, Record<string, never>> = gql`
  query Products {
    products {
      id
      name
      description
      price
      stock
    }
  }
`;

export const PRODUCT_PAGE: TypedDocumentNode<{ product: (Product & { reviews?: Review[] }) | null }, { id: string }> =
  gql`
    query ProductPage($id: ID!) {
      product(id: $id) {
        id
        name
        description
        price
        stock
        ... @defer {
          reviews {
            id
            stars
            text
          }
        }
      }
    }
  `;

const CART_FIELDS = gql`
  fragment CartFields on Cart {
    id
    total
    lines {
      id
      quantity
      product {
        id
        name
        price
      }
    }
  }
`;

export const CART: TypedDocumentNode<{ cart: Cart }, Record<string, never>> = gql`
  query Cart {
    cart {
      ...CartFields
    }
  }
  ${CART_FIELDS}
`;

export const ADD_TO_CART: TypedDocumentNode<{ addToCart: Cart }, { productId: string }> = gql`
  mutation AddToCart($productId: ID!) {
    addToCart(productId: $productId) {
      ...CartFields
    }
  }
  ${CART_FIELDS}
`;

export const CHANGE_QUANTITY: TypedDocumentNode<{ changeQuantity: Cart }, { lineId: string; quantity: number }> = gql`
  mutation ChangeQuantity($lineId: ID!, $quantity: Int!) {
    changeQuantity(lineId: $lineId, quantity: $quantity) {
      ...CartFields
    }
  }
  ${CART_FIELDS}
`;

export const REMOVE_FROM_CART: TypedDocumentNode<{ removeFromCart: Cart }, { lineId: string }> = gql`
  mutation RemoveFromCart($lineId: ID!) {
    removeFromCart(lineId: $lineId) {
      ...CartFields
    }
  }
  ${CART_FIELDS}
`;

export const ORDER: TypedDocumentNode<
  { order: (Order & { products: Pick<Product, 'id' | 'name'>[] }) | null },
  { id: string }
> = gql`
  query Order($id: ID!) {
    order(id: $id) {
      id
      status
      products {
        id
        name
      }
    }
  }
`;

export const ORDER_CHANGED: TypedDocumentNode<{ orderChanged: Order }, { orderId: string }> = gql`
  subscription OrderChanged($orderId: ID!) {
    orderChanged(orderId: $orderId) {
      id
      status
    }
  }
`;

/** The server always sends a cart's whole list of lines. */
export const typePolicies: TypePolicies = { Cart: { fields: { lines: { merge: false } } } };
