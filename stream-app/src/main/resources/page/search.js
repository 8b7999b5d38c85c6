import { byId, element } from "page/dom.js";

const TYPING_PAUSE_MILLIS = 120;

/**
 * The search field and its list of matches.
 * @param {(text: string) => Promise<Matches>} find
 * @param {(name: string) => void} onChoose
 */
export function setUpSearch(find, onChoose) {
  const input = /** @type {HTMLInputElement} */ (byId("search"));
  const list = byId("matches");
  /** @type {string[]} */
  let names = [];
  let active = -1;
  let timer = 0;

  /** @param {boolean} isOpen */
  function setOpen(isOpen) {
    list.hidden = !isOpen;
    input.setAttribute("aria-expanded", String(isOpen));
  }

  /** @param {number} index */
  function activate(index) {
    active = index;
    list.querySelectorAll("[role=option]").forEach((option, i) => {
      option.setAttribute("aria-selected", String(i === active));
    });
    input.setAttribute("aria-activedescendant", active < 0 ? "" : `match-${active}`);
  }

  /** @param {string} name */
  function choose(name) {
    input.value = "";
    names = [];
    setOpen(false);
    onChoose(name);
  }

  async function search() {
    const text = input.value.trim();
    const found = text === "" ? null : await find(text).catch(() => null);
    if (text !== input.value.trim()) {
      return;
    }
    names = found?.actors ?? [];
    const options = names.map((name, i) => {
      const option = element("div", element("bdi", name));
      option.id = `match-${i}`;
      option.setAttribute("role", "option");
      option.addEventListener("click", () => choose(name));
      return option;
    });
    if (found && !found.complete) {
      options.push(element("p.note", "There may be more: type how the name starts."));
    } else if (names.length === 0) {
      options.push(element("p.note", "No such name among those close to someone."));
    }
    list.replaceChildren(...options);
    activate(names.includes(text) ? names.indexOf(text) : Math.min(0, names.length - 1));
    setOpen(found !== null);
  }

  input.addEventListener("input", () => {
    activate(-1);
    clearTimeout(timer);
    timer = window.setTimeout(search, TYPING_PAUSE_MILLIS);
  });
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && input.value.trim() !== "") {
      choose(names[active] ?? input.value.trim().normalize());
    } else if ((event.key === "ArrowDown" || event.key === "ArrowUp") && names.length > 0) {
      event.preventDefault();
      activate((active + names.length + (event.key === "ArrowDown" ? 1 : -1)) % names.length);
    }
  });
  input.addEventListener("blur", () => setOpen(false));
  // The field keeps the focus, or the list would close before the click.
  list.addEventListener("mousedown", (event) => event.preventDefault());
}
