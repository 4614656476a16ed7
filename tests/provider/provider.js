// A real OpenID Connect provider on loopback. It prints its address, and then reads the site's from standard input.
import { once } from 'node:events';
import { createServer } from 'node:http';
import Provider from 'oidc-provider';

const groups = { operations: ['staff', 'memo-analysts'], visitor: ['staff'] };
const server = createServer().listen(0, '127.0.0.1');
await once(server, 'listening');
const issuer = `http://127.0.0.1:${server.address().port}`;
console.log(issuer);
const site = String(await once(process.stdin, 'data')).trim();

const provider = new Provider(issuer, {
  clients: [{
    client_id: 'memopipe',
    client_secret: 'a secret',
    token_endpoint_auth_method: 'client_secret_post',
    redirect_uris: [`${site}/signin-oidc`],
    post_logout_redirect_uris: [`${site}/signout-callback-oidc`],
  }],
  claims: { openid: ['sub'], profile: ['preferred_username'], groups: ['groups'] },
  findAccount: (_, id) => ({ accountId: id, claims: () => ({ sub: id, preferred_username: id, groups: groups[id] }) }),
  features: {
    devInteractions: { enabled: false },
    rpInitiatedLogout: {
      logoutSource(context, form) { context.body = `${form}<button form="op.logoutForm" name="logout" value="yes">Leave</button>`; },
    },
  },
});

async function interact(request, response) {
  const { params } = await provider.interactionDetails(request, response);
  const accountId = new URL(request.url, issuer).searchParams.get('as');
  if (!accountId) {
    response.setHeader('Content-Type', 'text/html');
    return response.end(Object.keys(groups).map(id => `<a href="?as=${id}">${id}</a>`).join(' '));
  }
  const grant = new provider.Grant({ accountId, clientId: params.client_id });
  grant.addOIDCScope(params.scope);
  return provider.interactionFinished(request, response, { login: { accountId }, consent: { grantId: await grant.save() } });
}

const answer = provider.callback();
server.on('request', (request, response) => (request.url.startsWith('/interaction/') ? interact : answer)(request, response));
process.stdin.on('end', () => process.exit());
console.log('ready');
