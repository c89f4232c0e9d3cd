import { html, render, type TemplateResult } from "lit-html";

/** Opens a modal dialog, and gives the value of the button that closed it; empty if it was cancelled. */
export function ask(title: string, content: TemplateResult, action: TemplateResult | "" = ""): Promise<string> {
  const dialog = document.createElement("dialog");
  dialog.setAttribute("aria-labelledby", "dialog-title");
  render(
    html`<form method="dialog">
      <h2 id="dialog-title">${title}</h2>
      ${content}
      <div class="buttons"><button type="button" @click=${() => dialog.close()}>Cancel</button>${action}</div>
    </form>`,
    dialog,
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue);
    }),
  );
}

export async function confirmLoss(title: string, consequence: string | TemplateResult, verb: string): Promise<boolean> {
  const answer = await ask(
    title,
    html`<div>${consequence}</div>`,
    html`<button class="danger" value="yes">${verb}</button>`,
  );
  return answer === "yes";
}
