// One zlib stream from pieces, without waiting: Node's own streams work only asynchronously.
import { constants, deflateRawSync } from 'node:zlib';
import { ByteWriter } from '../writing/byte-writer.js';

const HEADER = Uint8Array.of(0x78, 0x9c);
const ADLER_MODULUS = 65521;

export function zlibStream(): (piece: Uint8Array, isLast: boolean) => Uint8Array {
  const output = new ByteWriter();
  output.append(HEADER);
  let [sum, sumOfSums] = [1, 0];
  return (piece, isLast) => {
    for (let at = 0; at < piece.length; at++) {
      sum = (sum + piece[at]) % ADLER_MODULUS;
      sumOfSums = (sumOfSums + sum) % ADLER_MODULUS;
    }
    output.append(deflateRawSync(piece, { finishFlush: isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH }));
    if (isLast) output.int32((sumOfSums << 16) | sum, false);
    return output.take();
  };
}
