import type { BrowserContext, Page } from '@playwright/test';
import type { Refetcher } from '../instance/internals';

/** Where Apollo Client shows itself to its DevTools, which it does by default in a development build. */
interface WithClients {
  __APOLLO_CLIENT__?: { refetchQueries(options: { include: 'active' }): Promise<unknown> };
}

/** For each page whose client can be reached, the means to refetch its active queries. */
export async function refetchersIn(context: BrowserContext): Promise<Refetcher[]> {
  const pages = context.pages();
  const hasClient = (page: Page): Promise<boolean> =>
    page.evaluate(() => Boolean((globalThis as WithClients).__APOLLO_CLIENT__)).catch(() => false);
  const found = await Promise.all(pages.map(hasClient));
  return pages
    .filter((_page, index) => found[index])
    .map((page) => ({
      refetch: () =>
        page.evaluate(
          async () => void (await (globalThis as WithClients).__APOLLO_CLIENT__!.refetchQueries({ include: 'active' })),
        ),
    }));
}
