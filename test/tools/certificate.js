// A self-signed certificate for localhost and 127.0.0.1. Node makes keys but no certificates, so this writes the DER.
import { generateKeyPairSync, sign, X509Certificate } from 'node:crypto';

function element(tag, ...parts) {
  const content = Buffer.concat(parts.map((part) => Buffer.from(part)));
  const { length } = content;
  const size = length < 0x80 ? [length] : length < 0x100 ? [0x81, length] : [0x82, length >> 8, length & 0xff];
  return Buffer.concat([Buffer.from([tag, ...size]), content]);
}

const sequence = (...parts) => element(0x30, ...parts);
const objectId = (hex) => element(0x06, Buffer.from(hex, 'hex'));

const ECDSA_WITH_SHA256 = sequence(objectId('2a8648ce3d040302'));
const COMMON_NAME = objectId('550403');
const ALTERNATIVE_NAMES = objectId('551d11');

/** Both in PEM. */
export function selfSigned() {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const name = sequence(element(0x31, sequence(COMMON_NAME, element(0x0c, 'localhost'))));
  const hosts = sequence(element(0x82, 'localhost'), element(0x87, [127, 0, 0, 1]));
  const [version, serial] = [element(0xa0, element(0x02, [2])), element(0x02, [1])];
  const validity = sequence(element(0x17, '200101000000Z'), element(0x18, '99991231235959Z'));
  const extensions = element(0xa3, sequence(sequence(ALTERNATIVE_NAMES, element(0x04, hosts))));
  const subjectKey = publicKey.export({ type: 'spki', format: 'der' });
  const body = sequence(version, serial, ECDSA_WITH_SHA256, name, validity, name, subjectKey, extensions);
  const signed = sequence(body, ECDSA_WITH_SHA256, element(0x03, [0], sign('sha256', body, privateKey)));
  return { cert: new X509Certificate(signed).toString(), key: privateKey.export({ type: 'pkcs8', format: 'pem' }) };
}
