/// <reference types="vite/client" />
import { ApolloClient, ApolloLink, HttpLink, InMemoryCache } from '@apollo/client';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import { ApolloProvider } from '@apollo/client/react';
import { createClient } from 'graphql-ws';
import { createRoot } from 'react-dom/client';
import '../shop/shop.css';
import './admin.css';
import { Customers } from './Customers';
import { NewestCustomer } from './NewestCustomer';
import { typePolicies } from './operations';

// The app as it would ship: nothing here knows of Amarillo.
const link = ApolloLink.split(
  ({ operationType }) => operationType === 'subscription',
  new GraphQLWsLink(createClient({ url: `${location.origin.replace('http', 'ws')}/graphql` })),
  new HttpLink({ uri: '/graphql' }),
);
const client = new ApolloClient({ link, cache: new InMemoryCache({ typePolicies }) });

createRoot(document.getElementById('root')!).render(
  <ApolloProvider client={client}>
    <Customers />
    <NewestCustomer />
  </ApolloProvider>,
);
