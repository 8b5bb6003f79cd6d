// Light or dark: the system's choice, until the user makes one. A classic script, so that it runs before the first paint.
(() => {
  const KEY = 'gridstep-theme';
  const system = matchMedia('(prefers-color-scheme: dark)');
  const current = () => localStorage.getItem(KEY) ?? (system.matches ? 'dark' : 'light');

  function apply() {
    document.documentElement.setAttribute('theme', current());
    dispatchEvent(new Event('theme-changed'));
  }

  system.addEventListener('change', apply);
  addEventListener('theme-toggle', () => {
    localStorage.setItem(KEY, current() === 'dark' ? 'light' : 'dark');
    apply();
  });
  apply();
})();
