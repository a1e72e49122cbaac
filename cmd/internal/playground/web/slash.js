// Some hosts serve the page of /site/ at /site, where its relative addresses miss by one folder.
// So if its script does not load, this asks for the files again, as if the slash were there. To go
// to /site/ instead would never end on a host that leads back to /site.
// A static site has this in the page itself, since no file of ours could be found.

addEventListener("error", function retry({ target }) {
  if (!(target instanceof HTMLScriptElement) || target.type !== "module" || location.pathname.endsWith("/")) return;
  removeEventListener("error", retry, true);
  const inFolder = (/** @type {string | null} */ path) => `${location.origin}${location.pathname}/${path}`;
  for (const link of document.querySelectorAll("link")) link.href = inFolder(link.getAttribute("href"));
  document.head.append(Object.assign(document.createElement("script"), { type: "module", src: inFolder(target.getAttribute("src")) }));
}, true);
