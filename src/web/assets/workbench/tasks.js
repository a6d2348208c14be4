// Follows running tasks, and shows an upload's progress. Every page also works without this.
"use strict";
(() => {
  const language = document.documentElement.lang;
  const parse = (html) => new DOMParser().parseFromString(html, "text/html");

  function showLocalTimes(root) {
    for (const time of root.querySelectorAll("time[data-local]")) {
      const style = { dateStyle: "medium", timeStyle: "short" };
      time.textContent = new Date(time.dateTime).toLocaleString(language === "en" ? "en-GB" : language, style);
    }
  }

  // A part is replaced only when the server's version of it changes, so what a person has
  // opened or typed stays. Focus is moved only if its element is taken away.
  const shown = new Map();

  function version(part) {
    const copy = part.cloneNode(true);
    for (const inner of copy.querySelectorAll("noscript, [data-live]")) inner.remove();
    return copy.innerHTML;
  }

  function update(part, fresh) {
    if (shown.get(part.id) === version(fresh)) return;
    shown.set(part.id, version(fresh));
    const focused = part.contains(document.activeElement) ? document.activeElement : null;
    const wasOpen = part.querySelector("details")?.open;
    for (const fallback of fresh.querySelectorAll("noscript")) fallback.remove();
    part.replaceChildren(...fresh.childNodes);
    if (wasOpen) part.querySelector("details")?.setAttribute("open", "");
    showLocalTimes(part);
    if (focused) {
      part.tabIndex = -1;
      (document.getElementById(focused.id) ?? part).focus({ preventScroll: true });
    }
  }

  async function follow() {
    while (document.querySelector("[data-busy]")) {
      await new Promise((resume) => setTimeout(resume, document.hidden ? 5000 : 1000));
      // The server may be restarting, and the task with it.
      const reply = await fetch(location.pathname + location.search).catch(() => null);
      if (reply?.redirected || [401, 403, 404].includes(reply?.status)) return location.assign(reply.url);
      const html = reply?.ok ? await reply.text().catch(() => "") : "";
      for (const fresh of parse(html).querySelectorAll("[data-live]")) {
        const part = document.getElementById(fresh.id);
        if (part) update(part, fresh);
      }
    }
  }

  function watchUpload(form) {
    const input = form.querySelector("input[type=file]");
    const problem = form.querySelector("[data-upload-problem]");
    const sending = form.querySelector("[data-sending]");
    const submit = form.querySelector("button:not([type=button])");
    const zone = input.closest(".drop");
    const complain = (text) => {
      problem.textContent = text;
      problem.hidden = !text;
    };
    const fits = () => {
      const isTooLarge = input.files[0]?.size > Number(input.dataset.limit);
      complain(isTooLarge ? input.dataset.tooLarge : "");
      return !isTooLarge;
    };
    input.addEventListener("change", fits);
    // A file that misses the zone would otherwise be opened in place of the page.
    document.addEventListener("dragover", (event) => {
      event.preventDefault();
      zone.classList.add("over");
    });
    document.addEventListener("dragleave", () => zone.classList.remove("over"));
    document.addEventListener("drop", (event) => {
      zone.classList.remove("over");
      if (!event.dataTransfer.files.length) return;
      event.preventDefault();
      if (event.dataTransfer.files.length > 1) return complain(input.dataset.several);
      input.files = event.dataTransfer.files;
      if (fits()) submit.focus();
    });

    form.addEventListener("submit", (event) => {
      event.preventDefault();
      if (!sending.hidden || !fits()) return;
      const request = new XMLHttpRequest();
      const show = (share) => {
        sending.querySelector("progress").value = share;
        sending.querySelector("output").value = `${Math.floor(100 * share)}%`;
      };
      request.upload.onprogress = ({ loaded, total }) => show(total ? loaded / total : 0);
      request.onerror = () => complain(input.dataset.cutOff);
      request.onload = () => {
        if (request.status === 200 || request.status === 401) return location.assign(request.responseURL);
        const answer = parse(request.responseText);
        complain((answer.querySelector("[data-refusal]") ?? answer.body).textContent);
      };
      request.onloadend = () => {
        if (sending.contains(document.activeElement)) submit.focus();
        sending.hidden = true;
      };
      sending.querySelector("button").onclick = () => request.abort();
      show(0);
      sending.hidden = false;
      request.open("POST", form.getAttribute("action"));
      request.send(new FormData(form));
    });
  }

  // What a changed choice does must be seen before it is imported.
  document.addEventListener("input", ({ target }) => {
    if (!target.form?.matches("[data-choices]") || target.name === "withdraw") return;
    target.form.querySelector("[data-while-unchanged]")?.setAttribute("hidden", "");
    target.form.querySelector("#read").classList.remove("minor");
  });

  function watchFormat(form) {
    const showChoices = () => {
      const isMarc = form.elements.format.selectedOptions[0].matches("[data-marc]");
      for (const field of form.querySelectorAll("[data-for-marc]")) field.hidden = !isMarc;
    };
    form.elements.format.addEventListener("change", showChoices);
    window.addEventListener("pageshow", showChoices);
  }

  for (const part of document.querySelectorAll("[data-live]")) shown.set(part.id, version(part));
  showLocalTimes(document);
  document.querySelectorAll("form[data-upload]").forEach(watchUpload);
  document.querySelectorAll("form[data-export]").forEach(watchFormat);
  follow();
})();
