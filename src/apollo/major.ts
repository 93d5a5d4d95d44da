import { Observable } from '@apollo/client/core';

/** Apollo 4's Observable is rxjs's, and Apollo 3's is zen-observable's. */
export const isApollo4: boolean = 'pipe' in Observable.prototype;
