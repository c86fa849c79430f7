// Behaves as a single-page application does: it renders late, and throws its elements away on every change.
// It signs in with localStorage.token if there is one, and else with the session cookie.
const state = {me: null, posts: [], search: '', draft: '', notice: ''};
const pause = millis => new Promise(resolve => setTimeout(resolve, millis));

function api(path, body) {
  const headers = {'Content-Type': 'application/json'};
  if (localStorage.token) headers.Authorization = 'Bearer ' + localStorage.token;
  return fetch('/api' + path, {method: body ? 'POST' : 'GET', headers, body: body && JSON.stringify(body)});
}

function element(tag, {testid, ...properties}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  if (testid) made.dataset.testid = testid;
  made.append(...children);
  return made;
}

function field(id, label, changed) {
  const oninput = event => {
    state[id] = event.target.value;
    changed?.();
  };
  return [element('label', {htmlFor: id}, label), element('input', {id, value: state[id], oninput})];
}

function results() {
  const shown = state.posts.filter(post => (state.me || post.audience === 'everyone')
    && post.title.toLowerCase().includes(state.search.toLowerCase()));
  return element('div', {id: 'results'},
    element('p', {className: 'meta'}, shown.length + ' found'),
    ...shown.map(post => element('article', {testid: 'post'},
      element('h2', {}, element('a', {href: '/posts/' + post.id}, post.title)))));
}

async function search() {
  await pause(150);
  document.getElementById('results').replaceWith(results());
}

async function load() {
  const [me, posts] = await Promise.all([api('/me'), api('/posts')]);
  state.me = me.ok ? await me.json() : null;
  state.posts = await posts.json();
}

async function share(event) {
  event.preventDefault();
  const reply = await api('/posts', {userId: state.me.id, title: state.draft});
  state.notice = reply.ok ? 'Shared' : (await reply.json()).error;
  if (reply.ok) state.draft = '';
  await refresh();
}

function render() {
  const focused = document.activeElement.id;
  document.getElementById('app').replaceChildren(
    element('h1', {}, 'Live feed'),
    element('p', {testid: 'greeting'}, state.me ? 'Hello, ' + state.me.username : 'Hello, stranger'),
    state.me ? element('form', {onsubmit: share}, ...field('draft', 'Quick post'), element('button', {}, 'Share')) : '',
    element('p', {role: 'status'}, state.notice),
    ...field('search', 'Search', search),
    element('button', {className: 'quiet', onclick: refresh}, 'Refresh'),
    results());
  const input = focused && document.getElementById(focused);
  if (input) {
    input.focus();
    input.setSelectionRange(input.value.length, input.value.length);
  }
}

async function refresh() {
  await Promise.all([load(), pause(300)]);
  render();
  await pause(120);
  render();
}

refresh();
