version: 1
records:
  post:
    hello:
      userId: "{{ @ada }}"
      title: "Hello from {{ @ada.name }}"
      image: "{{ file('picture.txt') }}"
    more: { $count: 2, userId: "{{ @ada }}" }
  user:
    ada: { $traits: [admin], name: Zoë Müller, age: 36 }
