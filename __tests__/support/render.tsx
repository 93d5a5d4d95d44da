import { render } from '@testing-library/react';
import { MockedAmarilloProvider } from 'amarillo/react';

export function renderWith(amarillo, children, props = {}) {
  return render(
    <MockedAmarilloProvider amarillo={amarillo} {...props}>
      {children}
    </MockedAmarilloProvider>,
  );
}
