import { Gunzip } from 'fflate';
import { Decompress } from 'fzstd';
import { decompressBlock } from 'lz4js';
import { uncompress } from 'snappyjs';
import type { Codec } from './formats';
import { Pending } from './pending';

/** Throws on damaged input. `end` also throws if the stream stops in the middle. */
export interface Decompressor {
  push(bytes: Uint8Array): void;
  end(): void;
}
type Emit = (bytes: Uint8Array) => void;

/** Spark's blocks have 32 KiB unless it is set otherwise, and lz4's format allows no more than this. */
const LARGEST_BLOCK = 32 * 1024 ** 2;
/** As for the zstd command. */
const LARGEST_WINDOW_LOG = 27;

const int32 = (bytes: Uint8Array, at: number, littleEndian: boolean): number =>
  new DataView(bytes.buffer, bytes.byteOffset).getUint32(at, littleEndian);

/** A stream of blocks. `sizeOf` reads a block's whole size from its first `headBytes`. */
function blocks(
  headBytes: number,
  sizeOf: (head: Uint8Array) => number,
  unpack: (block: Uint8Array) => void,
): Decompressor {
  const pending = new Pending();
  let wanted = 0;
  return {
    push(bytes) {
      pending.add(bytes);
      while (pending.length >= (wanted || headBytes)) {
        if (wanted > 0) unpack(pending.take(wanted));
        wanted = wanted > 0 ? 0 : sizeOf(pending.peek());
        if (wanted > LARGEST_BLOCK) throw new Error('a block is too large');
      }
    },
    end() {
      if (pending.length > 0) throw new Error('the last block is not whole');
    },
  };
}

/** The block stream of lz4-java: a magic word, a method, two lengths and a checksum, then the bytes. */
function lz4(emit: Emit): Decompressor {
  const [HEAD, STORED] = [21, 0x10];
  const sizeOf = (head: Uint8Array): number => {
    if (String.fromCharCode(...head.subarray(0, 8)) !== 'LZ4Block' || int32(head, 13, true) > LARGEST_BLOCK)
      throw new Error('a block has no header');
    return HEAD + int32(head, 9, true);
  };
  return blocks(HEAD, sizeOf, (block) => {
    if ((block[8] & 0xf0) === STORED) return emit(block.subarray(HEAD));
    const bytes = new Uint8Array(int32(block, 13, true));
    if (decompressBlock(block, bytes, HEAD, block.length - HEAD, 0) !== bytes.length)
      throw new Error('a block has the wrong length');
    emit(bytes);
  });
}

/** The stream of snappy-java: a header of 16 bytes, which may come again, then blocks that begin with their length. */
function snappy(emit: Emit): Decompressor {
  const isHeader = (bytes: Uint8Array): boolean => bytes[0] === 0x82;
  return blocks(
    4,
    (head) => (isHeader(head) ? 16 : 4 + int32(head, 0, false)),
    (block) => isHeader(block) || emit(uncompress(block.subarray(4), LARGEST_BLOCK)),
  );
}

function zstd(emit: Emit): Decompressor {
  const stream = new Decompress(emit);
  let first = true;
  return {
    push(bytes) {
      const hasWindow = first && (bytes[4] & 0x20) === 0;
      if (hasWindow && 10 + (bytes[5] >> 3) > LARGEST_WINDOW_LOG)
        throw new Error('it needs a window of more than 128 MiB');
      first = false;
      stream.push(bytes);
    },
    end: () => stream.push(new Uint8Array(), true),
  };
}

function gzip(emit: Emit): Decompressor {
  const stream = new Gunzip(emit);
  return { push: (bytes) => stream.push(bytes), end: () => stream.push(new Uint8Array(), true) };
}

export const DECOMPRESSORS: Record<Codec, (emit: Emit) => Decompressor> = { gzip, zstd, lz4, snappy };
