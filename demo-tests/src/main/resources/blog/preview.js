// Shows how a teaser would read. Nothing is stored.
const byId = id => document.getElementById(id);

byId('teaser').addEventListener('submit', event => {
  event.preventDefault();
  const languages = [...byId('languages').selectedOptions].map(option => option.label).join(', ');
  byId('preview').textContent = `${byId('summary').innerText} (${byId('minutes').value} min; ${languages})`;
});
