// A shop to test: node server.mjs http://127.0.0.1:4817/
import {randomUUID} from 'node:crypto';
import {createServer} from 'node:http';
import {text} from 'node:stream/consumers';

const ACCOUNT = {email: 'customer@example.com', password: 'oolong'};
const PRICES = new Map([
  ['Assam', 7],
  ['Sencha', 9],
]);
const sessions = new Set();

const page = (body) => `<!doctype html>
<meta charset="utf-8"><title>Tea shop</title><link rel="icon" href="data:,">
<style>
  body { font: 20px/1.5 sans-serif; max-width: 26rem; margin: 4rem auto }
  label, input, select, button { display: block; font: inherit; margin-bottom: 0.75rem }
  [role=alert] { color: #b00020 }
</style>
<h1>Tea shop</h1>${body}`;

const SIGN_IN = `<form method="post" action="/sign-in">
  <label>Email <input name="email" type="email"></label>
  <label>Password <input name="password" type="password"></label>
  <button>Sign in</button>
</form>`;

const CATALOGUE = `<p>Signed in as ${ACCOUNT.email}</p>
<form method="post" action="/order">
  <label>Tea <select name="tea">${[...PRICES.keys()].map((tea) => `<option>${tea}`).join('')}</select></label>
  <label>Tins <input name="tins" type="number" min="1" value="1"></label>
  <button>Order</button>
</form>`;

function signIn(form) {
  if (form.get('email') !== ACCOUNT.email || form.get('password') !== ACCOUNT.password) {
    return {status: 401, body: `<p role="alert">Wrong email or password.</p>${SIGN_IN}`};
  }
  const session = randomUUID();
  sessions.add(session);
  return {status: 303, headers: {location: '/', 'set-cookie': `session=${session}; HttpOnly`}};
}

function order(form) {
  const [tea, tins] = [form.get('tea'), Number(form.get('tins'))];
  if (!PRICES.has(tea) || !Number.isInteger(tins) || tins < 1) {
    return {status: 400, body: `<p role="alert">Choose a tea and an amount.</p>${CATALOGUE}`};
  }
  const total = (PRICES.get(tea) * tins).toFixed(2);
  return {body: `<h2>Thank you</h2><p>You ordered ${tins} × ${tea}. Total: $${total}</p>`};
}

function answer({method, url, headers}, form) {
  if (method === 'POST' && url === '/sign-in') return signIn(form);
  if (!sessions.has(/\bsession=([\w-]+)/.exec(headers.cookie ?? '')?.[1])) return {body: SIGN_IN};
  return method === 'POST' && url === '/order' ? order(form) : {body: CATALOGUE};
}

const {hostname, port} = new URL(process.argv[2]);
createServer(async (request, response) => {
  const form = new URLSearchParams(await text(request).catch(() => ''));
  const {status = 200, headers, body = ''} = answer(request, form);
  response.writeHead(status, {'content-type': 'text/html', ...headers}).end(page(body));
}).listen(port, hostname);
