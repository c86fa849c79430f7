# Every key of version 1. Later releases must read this file as it is.
$schema: datafactory.schema.json
version: 1
endpoint: ${API_URL:-http://127.0.0.1:9/api}
graphql: /graphql
headers: { X-Tenant: acme }
auth:
  login: { uri: /login, body: { user: admin }, token: session.token }
timeout: 10s
concurrency: 4
REST: { timeout: "100000", defaultHeaders: { Accept: application/json } }
GraphQL: { timeout: 5000 }
apis:
  billing:
    endpoint: http://127.0.0.1:9/billing
    auth: { basic: { user: tester, password: "${BILLING_PASSWORD:-none}" } }
    proxy: http://127.0.0.1:9
    trustStore: ~
    trustStorePassword: ~
  search: { endpoint: "http://127.0.0.1:9/search", auth: { bearer: sample } }
  site: { endpoint: "http://127.0.0.1:9", auth: { login: { uri: /login, body: {}, cookie: session } } }
database:
  url: jdbc:h2:mem:compatibility;DB_CLOSE_DELAY=-1;INIT=CREATE TABLE IF NOT EXISTS "audit"("id" INT AUTO_INCREMENT PRIMARY KEY, "note" VARCHAR(20) NOT NULL)
  user: sa
  password: ""
  schemas: [PUBLIC]
  existing: []
  cascade: []
  concurrency: 2
  timeout: 30s
derive:
  - { tables: true, only: [audit] }
  - { openapi: openapi.yml, api: search, requiredOnly: true, permanent: [note] }
  - { graphql: schema.graphqls, api: site }
external: [tenant]
fixtures:
  yaml: fixture.yml
  json: [fixture.json]
  csv: users.csv

cleanup: true
keepOnFailure: false
failOnLeak: true
verifyBeforeDelete: false
strictOverrides: true
sweepOnStart: false
seed: 42
run: r1
journal: ${JOURNAL}
report: ~
locale: en
referenceTime: 2026-01-01T00:00:00Z
maxDepth: 4
cleanupDeadline: 1m
retries: { attempts: 2, maxWait: 1s }
allowHosts: [127.0.0.1]

factories:
  address:
    schema: address.json
  user:
    uri: /users
    id: id
    envelope: { request: user, reply: data }
    lookup: email
    idempotencyKey: true
    options: { domain: example.com }
    attributes:
      name: "{{ fullName }}"
      email: "{{ unique.name('u') }}@{{ get('domain') }}"
      role: member
      age: 30
    secrets: { pin: "{{ matching('[0-9]{6}') }}" }
    embeds: { address: address }
    embedsMany: { places: { factory: address, count: 2 } }
    hasMany: { posts: { factory: post, count: 0, via: userId } }
    traits:
      admin: { attributes: { role: admin } }
      german: { use: admin, locale: de, without: [pin] }
  guest:
    extends: user
    required: [name]
  post:
    create: { post: "/users/{userId}/posts" }
    read: /posts/{id}
    update: { put: "/posts/{id}" }
    delete: { post: "/posts/{id}/remove" }
    idFromLocation: true
    body: multipart
    omit: [userId]
    headers: { X-Author: "{userId}" }
    parameters: { notify: "false" }
    attributes: { title: "{{ sentence }}", image: null }
    belongsTo:
      userId: { factory: user, as: author, field: id, also: { byline: name }, traits: [admin], with: { age: 40 } }
      tenantId: { factory: tenant, optional: true, shared: true, later: false }
  invoice:
    api: billing
    uri: /invoices
    permanent: true
  createTag:
    query: "mutation($input: TagInput!) { createTag(input: $input) { tag { id name } } }"
    input: input
    record: createTag.tag
    revert: { query: "mutation($key: ID!) { deleteTag(id: $key) }", variables: { key: "{id}" } }
    alreadyGone: [NOT_FOUND]
    attributes: { name: "{{ unique.name('tag') }}" }
  entry:
    table: audit
    attributes: { note: fixed }

profiles:
  staging:
    endpoint: http://127.0.0.1:9/staging
