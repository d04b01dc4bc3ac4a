/** Bytes that have arrived and cannot be used yet. They are joined only when asked for. */
export class Pending {
  length = 0;
  private pieces: Uint8Array[] = [];

  add(bytes: Uint8Array): void {
    if (bytes.length > 0) this.pieces.push(bytes);
    this.length += bytes.length;
  }

  peek(): Uint8Array {
    if (this.pieces.length !== 1) {
      const joined = new Uint8Array(this.length);
      this.pieces.reduce((offset, piece) => (joined.set(piece, offset), offset + piece.length), 0);
      this.pieces = [joined];
    }
    return this.pieces[0];
  }

  take(count = this.length): Uint8Array {
    const all = this.peek();
    [this.pieces, this.length] = [[], 0];
    this.add(all.subarray(count));
    return all.subarray(0, count);
  }
}
