import {generateKeyPair, randomBytes} from 'node:crypto';
import {promisify} from 'node:util';
import forge from 'node-forge';

/** A certificate and its private key, as PEM. */
export type Identity = {cert: string; key: string};

const DAY_MS = 86_400_000;

/** Strict clients, such as Python 3.13, need the key identifier and both critical extensions. */
export function createAuthority(): Promise<Identity> {
  return issue(`dynobox test CA ${randomBytes(4).toString('hex')}`, 365, [
    {name: 'basicConstraints', cA: true, critical: true},
    {name: 'keyUsage', keyCertSign: true, cRLSign: true, critical: true},
    {name: 'subjectKeyIdentifier'},
  ]);
}

/** Clients send no server name for an IP address, so mockttp cannot issue these on demand. */
export function certifyAddresses(addresses: string[], authority: Identity): Promise<Identity> {
  const issuer = forge.pki.certificateFromPem(authority.cert);
  const extensions = [
    {name: 'basicConstraints', cA: false, critical: true},
    {name: 'keyUsage', digitalSignature: true, keyEncipherment: true, critical: true},
    {name: 'extKeyUsage', serverAuth: true},
    {name: 'subjectAltName', altNames: addresses.map((ip) => ({type: 7, ip}))},
    {
      name: 'authorityKeyIdentifier',
      keyIdentifier: issuer.generateSubjectKeyIdentifier().getBytes(),
    },
  ];
  return issue('dynobox proxy', 30, extensions, {cert: issuer, key: authority.key});
}

async function issue(
  commonName: string,
  days: number,
  extensions: object[],
  issuer?: {cert: forge.pki.Certificate; key: string},
): Promise<Identity> {
  // Node makes the key natively and off the main thread; node-forge would take seconds.
  const {publicKey, privateKey} = await promisify(generateKeyPair)('rsa', {
    modulusLength: 2048,
    publicKeyEncoding: {type: 'spki', format: 'pem'},
    privateKeyEncoding: {type: 'pkcs8', format: 'pem'},
  });
  const cert = forge.pki.createCertificate();
  cert.publicKey = forge.pki.publicKeyFromPem(publicKey);
  // The first byte keeps the number positive and its encoding minimal.
  cert.serialNumber = `01${randomBytes(15).toString('hex')}`;
  cert.validity.notBefore = new Date(Date.now() - DAY_MS);
  cert.validity.notAfter = new Date(Date.now() + days * DAY_MS);
  cert.setSubject([{name: 'commonName', value: commonName}]);
  cert.setIssuer((issuer?.cert ?? cert).subject.attributes);
  cert.setExtensions(extensions);
  cert.sign(forge.pki.privateKeyFromPem(issuer?.key ?? privateKey), forge.md.sha256.create());
  return {cert: forge.pki.certificateToPem(cert).replaceAll('\r\n', '\n'), key: privateKey};
}
