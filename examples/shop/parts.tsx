export function Price({ cents }: { cents: number }) {
  return <span className="price">{`€${(cents / 100).toFixed(2)}`}</span>;
}

export function Stock({ count }: { count: number }) {
  const level = count === 0 ? 'none' : count === 1 ? 'low' : 'plenty';
  return <span className={`stock ${level}`}>{count === 0 ? 'Sold out' : `${count} in stock`}</span>;
}

export function Loading({ what }: { what: string }) {
  return (
    <p className="loading" role="status">
      {`Loading ${what}…`}
    </p>
  );
}

export function Failure({ error, retry }: { error: Error; retry?: () => Promise<unknown> }) {
  return (
    <p className="failure" role="alert">
      <span>{error.message}</span>
      {/* A failed retry shows through `error` again. */}
      {retry && <button onClick={() => void retry().catch(() => {})}>Try again</button>}
    </p>
  );
}

const MUG = {
  body: 'M36 28h42v38a10 10 0 0 1-10 10H46a10 10 0 0 1-10-10z',
  lines: 'M78 38h6a10 10 0 0 1 0 22h-6M50 12v7M64 12v7',
};

const DRAWINGS: Record<string, typeof MUG> = {
  Kettle: {
    body: 'M32 76c-2-26 10-40 28-40s30 14 28 40zM55 30h10v7H55z',
    lines: 'M42 42c-4-36 40-36 36 0M34 60 20 44',
  },
  Teapot: {
    body: 'M46 76c-22-10-18-42 14-42s36 32 14 42zM55 25h10v10H55z',
    lines: 'M84 46c18-6 18 22-2 20M36 62c-12-2-8-14-16-18',
  },
};

export function Picture({ name }: { name: string }) {
  const { body, lines } = DRAWINGS[name] ?? MUG;
  return (
    <svg className={`picture ${name.toLowerCase()}`} viewBox="0 0 120 88" aria-hidden="true">
      <path d={lines} fill="none" stroke="currentColor" strokeWidth="5" strokeLinecap="round" />
      <path d={body} fill="currentColor" />
    </svg>
  );
}
