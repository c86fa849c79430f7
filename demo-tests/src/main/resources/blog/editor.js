const input = document.getElementById('tag');

input.addEventListener('keydown', event => {
  if (event.key !== 'Enter') return;
  event.preventDefault();
  const name = input.value.trim();
  input.value = '';
  if (!name) return;
  const chip = document.createElement('li');
  chip.dataset.testid = 'tag';
  chip.append(name, Object.assign(document.createElement('input'), {type: 'hidden', name: 'tags', value: name}));
  document.getElementById('chosen-tags').append(chip);
});
