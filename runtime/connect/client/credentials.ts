import { readFileSync } from 'node:fs';
import * as grpc from '@grpc/grpc-js';
import { fail } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import type { Address } from './address.js';

const CA_FILE = 'firesteel.remote.caFile';

type ConnectorArguments = Parameters<grpc.ChannelCredentials['_createSecureConnector']>;

/**
 * The library keeps the process alive while any call is open, and so would a result that nobody reads on. Credentials
 * are the one place where it hands out its socket.
 */
class UnreferencingCredentials extends grpc.ChannelCredentials {
  constructor(private readonly inner: grpc.ChannelCredentials) {
    super();
  }

  _isSecure(): boolean {
    return this.inner._isSecure();
  }

  _equals(other: grpc.ChannelCredentials): boolean {
    return other === this;
  }

  _createSecureConnector(...args: ConnectorArguments): grpc.experimental.SecureConnector {
    const connector = this.inner._createSecureConnector(...args);
    return {
      async connect(plain) {
        const connected = await connector.connect(plain);
        const { socket } = connected;
        socket.unref().ref = () => socket;
        return connected;
      },
      waitForReady: () => connector.waitForReady(),
      getCallCredentials: () => connector.getCallCredentials(),
      destroy: () => connector.destroy(),
    };
  }
}

export function credentialsFor({ tls }: Address, settings: Settings): grpc.ChannelCredentials {
  return new UnreferencingCredentials(
    tls ? grpc.credentials.createSsl(authorities(settings)) : grpc.credentials.createInsecure(),
  );
}

/** Null stands for those that Node trusts. */
function authorities({ values }: Settings): Buffer | null {
  const path = values.get(CA_FILE);
  try {
    return path === undefined ? null : readFileSync(path);
  } catch (error) {
    return fail('INVALID_CONF_VALUE', `The file of ${CA_FILE} cannot be read: ${(error as Error).message}.`);
  }
}
