// A factory that generates nothing, so that the peer's time is its requests and its cleanup alone.
export default { build: overrides => ({ text: 'A fixed text', ...overrides }) }
