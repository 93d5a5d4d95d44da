export const MULTIPART_TYPE = 'multipart/mixed; boundary="-"';

/** The body of an answer in parts, which is read as it grows. */
export class MultipartBody {
  private readonly chunks: string[] = ['\r\n---'];
  private hasEnded = false;
  private failure: Error | undefined;
  private wake: (() => void) | undefined;

  /** Each part brings the boundary after it, since a client only takes a part once it has seen that. */
  add(json: string): void {
    this.chunks.push(`\r\ncontent-type: application/json; charset=utf-8\r\n\r\n${json}\r\n---`);
    this.wake?.();
  }

  end(failure?: Error): void {
    this.chunks.push('--\r\n');
    [this.hasEnded, this.failure] = [true, failure];
    this.wake?.();
  }

  /** What has come since the last read. Undefined after the end. */
  async read(): Promise<string | undefined> {
    if (this.chunks.length === 0 && !this.hasEnded) await new Promise<void>((resolve) => (this.wake = resolve));
    if (this.failure) throw this.failure;
    return this.chunks.splice(0).join('') || undefined;
  }
}
