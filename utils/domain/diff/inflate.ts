/** Gzip can grow a thousandfold, and a slice is inflated all at once. */
const SLICE = 65_536;
const END_OF_ARCHIVE = 1024;
/** Gzip ends in the inflated length, in four bytes of which the last two may be zero. */
const LENGTH_BYTES = 4;

/** The tar archive in a tarball, as a stream that fails with `tooLarge` once it has passed `most` bytes. */
export async function inflated(
  packed: Uint8Array<ArrayBuffer>,
  most: number,
  tooLarge: () => Error,
): Promise<ReadableStream<Uint8Array>> {
  const upTo = (end: number): ReadableStream<Uint8Array> =>
    slicesOf(packed.subarray(0, end))
      .pipeThrough(new DecompressionStream('gzip'))
      .pipeThrough(bounded(most, tooLarge));
  if (packed[0] !== 0x1f || packed[1] !== 0x8b) return slicesOf(packed).pipeThrough(bounded(most, tooLarge));

  // BSD tar pads its gzip with zeros. npm allows that and browsers do not, so the true end is found by trial.
  const last = packed.findLastIndex((byte) => byte !== 0);
  if (packed.length - last > LENGTH_BYTES) {
    for (let end = last + 1; end < last + LENGTH_BYTES; end++) {
      const fits = await upTo(end)
        .pipeTo(new WritableStream())
        .then(
          () => true,
          () => false,
        );
      if (fits) return upTo(end);
    }
  }
  return upTo(packed.length);
}

function slicesOf(bytes: Uint8Array<ArrayBuffer>): ReadableStream<Uint8Array<ArrayBuffer>> {
  let at = 0;
  return new ReadableStream({
    pull(controller) {
      if (at < bytes.length) controller.enqueue(bytes.subarray(at, at + SLICE));
      else controller.close();
      at += SLICE;
    },
  });
}

function bounded(most: number, tooLarge: () => Error): TransformStream<Uint8Array, Uint8Array> {
  let size = 0;
  return new TransformStream({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > most) throw tooLarge();
      controller.enqueue(chunk);
    },
    flush(controller) {
      if (size === 0) throw new Error('it is empty');
      // Some packers leave the end mark out, and npm does not mind.
      controller.enqueue(new Uint8Array(END_OF_ARCHIVE));
    },
  });
}
