// The work of OurClient.java through CodeceptJS's own helper. Arguments: URL, posts, comments, rounds.
import { fileURLToPath } from 'node:url'
import ApiDataFactory from 'codeceptjs/lib/helper/ApiDataFactory'

const [endpoint, ...numbers] = process.argv.slice(2)
const [posts, comments, rounds] = numbers.map(Number)
const factory = fileURLToPath(new URL('record.js', import.meta.url))
const I = new ApiDataFactory({
  endpoint,
  factories: Object.fromEntries(['user', 'post', 'comment'].map(name => [name, { factory, uri: `/${name}s` }])),
})

for (let round = 0; round < rounds; round++) {
  const start = performance.now()
  const user = await I.have('user')
  const made = await I.haveMultiple('post', posts, { userId: user.id })
  await Promise.all(made.map(post => I.haveMultiple('comment', comments / posts, { postId: post.id })))
  await I._after()
  console.log(String(performance.now() - start))
}
process.exit()
