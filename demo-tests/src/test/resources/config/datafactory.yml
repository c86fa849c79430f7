version: 1
endpoint: ${BLOG_URL}/api
graphql: ${BLOG_URL}/graphql
auth:
  bearer: ${BLOG_TOKEN}

factories:
  user:
    uri: /users
    attributes:
      name: "{{ person.fullName }}"
      username: "{{ unique.userName }}"
      email: "{{ unique.email }}"
      password: "{{ password }}"
      bio: "I am {{ get('name') }}"
    traits:
      admin:
        attributes: { role: admin }
  post:
    uri: /posts
    attributes:
      title: "{{ sentence }}"
      body: "{{ paragraph }}"
      category: "{{ oneOf('general', 'travel', 'food') }}"
    belongsTo:
      userId: user
  comment:
    uri: /comments
    attributes:
      body: "{{ sentence }}"
    belongsTo:
      postId: post
      userId: user
  tag:
    query: "mutation($name: String!) { createTag(name: $name) { id name } }"
    read: "query($id: ID!) { tag(id: $id) { id name } }"
    revert: "mutation($id: ID!) { deleteTag(id: $id) }"
    alreadyGone: NOT_FOUND
    attributes:
      name: "{{ unique.name('tag') }}"

fixtures:
  demo: fixtures
