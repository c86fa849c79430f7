# The record that FilesBench generates.
version: 1
seed: 1
run: bench
factories:
  person:
    attributes:
      uuid: "{{ uuid }}"
      firstName: "{{ firstName }}"
      lastName: "{{ lastName }}"
      email: "{{ unique.email }}"
      city: "{{ city }}"
      age: "{{ intBetween(18, 90) }}"
